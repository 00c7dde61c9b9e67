#block(below: 1.6em, {
  set par(justify: false)
  text(size: 11pt, fill: faint)[Quantitative risk analysis, IPS-style]
  v(0.1em)
  text(size: 22pt, weight: "bold", fill: accent, hyphenate: false, title)
  v(0.1em)
  text(fill: faint)[
    {% if study.author %}By #{{ study.author }}. {% endif %}{% if study.client %}For #{{ study.client }}. {% endif %}Computed with qra #{{ version }}.
  ]
  line(length: 100%, stroke: 0.8pt + accent)
})

= Summary

{% if summary.risk %}{% set risk = summary.risk %}
#block(
  width: 100%,
  inset: 11pt,
  radius: 3pt,
  fill: rgb({% if risk.kind == "not_tolerable" %}"#f9ddd2"{% elif risk.kind == "alarp" %}"#fff3c8"{% elif risk.kind == "tolerable" %}"#dcf0e6"{% else %}"#eeeeee"{% endif %}),
)[
  #text(size: 14pt, weight: "bold")[Verdict: #{{ risk.verdict }}] \
  {% if risk.kind == "not_tolerable" %}The risk is above an upper limit and must be reduced.
  {% elif risk.kind == "alarp" %}The risk lies between the limits. It must be made as low as reasonably practicable.
  {% elif risk.kind == "tolerable" %}The risk exceeds none of the limits that were applied.
  {% else %}The study gives no limit, or no place at which to apply one.
  {% endif %}Criteria: #{{ summary.criteria }}.
]

{% if risk.individual %}{% set own = risk.individual %}
*Individual risk: #{{ own.verdict }}.*
{% if own.is_boundary %}The highest risk outside the site's boundary is #{{ own.risk }} per year, at (#{{ own.at }})~m.
{% else %}The highest risk where the criteria apply is #{{ own.risk }} per year, at _#{{ own.place }}_.
{% endif %}
{%- if own.limits.upper %}The upper limit is #{{ own.limits.upper }} per year.
{% endif %}
{%- if own.driver %}The largest share, #{{ own.driver.share }}, comes from _#{{ own.driver.label }}_.
{% endif %}
{%- if not summary.has_boundary %}The study has no site boundary, so the criteria are applied at its receptors and its population only.
{% endif %}
{% else %}
*Individual risk is not judged.* The study has no site boundary, receptor or population at which to apply the criteria.
{% endif %}

{% if risk.societal %}{% set own = risk.societal %}
*Societal risk: #{{ own.verdict }}.* The expected number of fatalities is #{{ own.fatalities }} per year.
{% if own.to_upper %}At its worst, at #{{ own.to_upper.deaths }} deaths, the F-N curve is #{{ own.to_upper.ratio }} the upper limit.
{% endif %}
{%- if own.driver %}The largest share of the fatalities, #{{ own.driver.share }}, comes from _#{{ own.driver.label }}_.
{% endif %}
{% else %}
*Societal risk is not judged.* The study has no population.
{% endif %}

*How sure this is.*
{% for own in summary.sureness %}{% if loop.index <= 2 %}By _#{{ own.label }}_,
{% if own.with %}which changes the study to {% for change in own.with %}#changed({{ change.path }}, {{ change.value }}, none), {% endfor %}
{% endif -%}
{% if own.highest or own.fatalities %}{% if own.is_sampled %}with a probability of 90~%, {% endif %}
{%- if own.highest %}the highest individual risk lies from #{{ own.highest[0] }} to #{{ own.highest[1] }} per year{% if own.fatalities %}; and {% endif %}{% endif %}
{%- if own.fatalities %}the expected fatalities lie from #{{ own.fatalities[0] }} to #{{ own.fatalities[1] }} per year{% endif %}.
{% else %}the figures above hardly move.
{% endif %}
{%- if own.exceeded and own.is_sampled %}The probability that an upper limit is exceeded is #{{ own.exceeded.chance }}.
{% elif own.exceeded %}An upper limit is exceeded {% if own.exceeded.must %}over the whole range{% elif own.exceeded.may %}in a part of the range{% else %}nowhere in the range{% endif %}.
{% endif %}
{%- if own.is_searched %}These bounds were found by search, and the true ones may be wider.
{% endif %}
{%- if own.driver %}The input that drives {% if own.driver.of == "highest_risk" %}the highest risk{% else %}the fatalities{% endif %} most is _#{{ own.driver.label }}_.
{% endif %}{% endif %}{% endfor %}
{%- if uncertainty %}@uncertainty has the whole account.
{% endif -%}
{% if risk.decisive %}The verdict on individual or societal risk changes within the range tried for
{% for label in risk.decisive %}_#{{ label }}_{% if not loop.last %}, {% endif %}{% endfor %}.
{% elif risk.is_varied %}No input that was varied, one at a time, changes a verdict.
{% elif not summary.sureness and uncertainty %}The figures above are for nominal inputs.
{% elif not uncertainty %}The figures are for nominal inputs. No input was varied, so this report does not show how sure they are.
{% endif %}
{%- for variant in risk.other_verdicts %}In the variant _#{{ variant[0] }}_ the verdict is #{{ variant[1] }}.
{% endfor %}
{% elif effects %}
The study has no weather, so it gives the effects of its releases and no risk.
{% else %}
The study has no loss of containment, so there is no risk to judge.
{% if uncertainty %}@uncertainty shows how sure its measures are.{% endif %}
{% endif %}

{% if summary.unconfirmed %}
*Unconfirmed figures.* Some values have not been checked against their original source. They are marked in @assumptions.
{% endif %}

{% for label in summary.failed %}
*A requirement is not met:* #{{ label }}.
{% endfor %}

{% if summary.warnings %}
#heading(level: 2, numbering: none, outlined: false)[Warnings]
{% for warning in summary.warnings %}- #message({{ warning }})
{% endfor %}{% endif %}

{% if summary.notes %}
#heading(level: 2, numbering: none, outlined: false)[Notes on the data]
{% for note in summary.notes %}- #{{ note }}
{% endfor %}{% endif %}

{% if summary.risk %}
#outline(depth: 1)
#pagebreak()
{% endif %}
