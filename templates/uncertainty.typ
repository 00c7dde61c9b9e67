= Uncertainty <uncertainty>

Each analysis varies all its uncertain inputs together.
{% if uncertainty.compared %}
== The methods side by side

A range holds 90~% of the probability, or the bounds on that. For intervals and fuzzy numbers it holds every value, and for a first-order
approximation it is 1.645 standard deviations on each side of the mean.
{% for own in uncertainty.compared %}
#picture({{ own.figure }})[#{{ own.label }}, by each analysis.]
{% endfor %}{% endif %}

{% for analysis in uncertainty.analyses %}{% set kind = analysis.technique.method %}
#heading(level: 2, {{ analysis.label }})

The method is #{{ analysis.words }}.
{% if kind == "interval" or kind == "fuzzy" or kind == "probability_bounds" %}No value lies beyond a bound that is _proven_. One that was found _by search_ is the
farthest that was met, and the true one may lie beyond it.
{% if kind == "probability_bounds" %}One that is _estimated_ rests on proven ranges, but {% if analysis.technique.dependence == "unknown" %}leaves out tails rarer than one in a million
{%- else %}over a sample; it is moved outwards by two standard errors{% endif %}.
{% endif %}
{%- elif kind == "first_order" %}It takes each result as linear in the inputs, around their means.
{% else %}A figure after ± is a standard error from the sampling.
{% endif %}
{%- if kind == "two_phase" %}The columns show the spread from what is not known. A result that also differs from accident to accident has a row for each figure of that variability.
{% endif %}
{%- if analysis.with %}It starts from the study with
{% for change in analysis.with %}#changed({{ change.path }}, {{ change.value }}, none){% if not loop.last %}, {% endif %}{% endfor %}.
{% endif %}
{%- for pair in analysis.correlations %}The ranks of #code({{ pair[0] }}) and #code({{ pair[1] }}) have the correlation #{{ pair[2] }}.
{% endfor %}

{% if analysis.inputs %}
#small(listing(
  [The uncertain inputs.],
  (1.2fr, 1.4fr, auto, 1fr),
  (left, left, right, left),
  ([Input], [Uncertainty], [Nominal], [Source]),
{%- for row in analysis.inputs %}
  {% if row.label %}{{ row.label }}{% else %}code({{ row.path }}){% endif %}, [#code({{ row.written }}){% if row.note %} \ #emph({{ row.note }}){% endif %}], {{ row.nominal }}, {{ row.source }},
{%- endfor %}
))
{% else %}No result rests on an uncertain input.
{% endif %}

{% if analysis.rows %}
#small(listing(
  [The results.],
  (1fr, 18mm, {% for name in analysis.header %}{% if kind == "fuzzy" %}auto{% else %}20.5mm{% endif %}, {% endfor %}),
  (x, _) => if x == 0 { left } else { right },
  ([Result], [Nominal], {% for name in analysis.header %}{{ name }}, {% endfor %}),
{%- for row in analysis.rows %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
))
{% endif %}

{% if analysis.bands %}{% set bands = analysis.bands %}
{% if bands.exceeded %}
#listing(
  {% if kind == "fuzzy" %}[The necessity and the possibility that each criterion is exceeded.]{% else %}[The probability that each criterion is exceeded.]{% endif %},
  (1fr, auto),
  (left, right),
  ([Criterion], [Exceeded]),
{%- for row in bands.exceeded %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endif %}
{% if bands.map %}
#picture({{ bands.map.figure }})[The band in which the contour at #{{ bands.map.level }} per year lies.]

#listing(
  [The areas inside the band of each contour, in hectares.],
  (auto,) * 5,
  right,
  ([Level (per year)], [Nominal], [Inner edge], [Median], [Outer edge]),
{%- for row in bands.areas %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endif %}
{% if bands.curve %}
#picture({{ bands.curve.figure }})[The band of the F-N curve, against the criteria.{% if bands.curve.has_family %} Each thin line is one outer sample.{% endif %}]
{% endif %}{% endif %}

{% for own in analysis.distributions %}
#picture({{ own.figure }})[#{{ own.label }}:
  {% if own.kind == "family" %}one exceedance curve for each of the first outer samples.
  {% elif own.kind == "p_box" %}bounds on the exceedance curve.
  {% elif own.kind == "membership" %}the membership function.
  {% else %}the exceedance curve.{% endif %}
]
{% endfor %}

{% if analysis.rankings and analysis.rankings[0].kind == "regression" %}
The inputs are ranked by correlation (CC), partial correlation (PCC) and standardised partial regression coefficient (SPRC), and by the same three
on ranks (RCC, PRCC and SPRRC). $R^2$ is the share of the variation that the regression explains.
{% endif %}
{% for own in analysis.rankings %}
{% if own.figure %}#picture({{ own.figure }})[#{{ own.label }}: {% if own.is_cut %}the inputs that drive it most{% else %}what drives it{% endif %}.]
{% endif %}
#small(listing(
  [#{{ own.label }}: the ranking of the inputs.
    {% if own.r2 %}$R^2$ is #{{ own.r2[0] }}, and #{{ own.r2[1] }} on ranks.{% endif %}
    {% if own.is_weak %}*That is too low for the ranking to be trusted.*{% endif %}],
  {% if own.kind == "regression" %}(1fr,) + (auto,) * 6{% elif own.kind == "sobol" %}(1fr, auto, auto){% else %}(1fr, auto){% endif %},
  (x, _) => if x == 0 { left } else { right },
  ([Input], {% if own.kind == "regression" %}[CC], [PCC], [SPRC], [RCC], [PRCC], [SPRRC]{% elif own.kind == "sobol" %}[First-order index], [Total index]{% else %}[Share of the variance]{% endif %}),
{%- for row in own.rows %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
))
{% endfor %}
{% endfor %}
