= Societal risk

The F-N curve in @fn-curve gives the frequency of accidents that kill $N$ or more people. It counts who is there by day
and at night, and who is indoors. $N$ is the expected number of deaths in an accident, and is not rounded.
{% if societal.is_empty %}No accident is expected to kill as many as 0.1 people, so the chart has no curve.
{% endif %}
{% if societal.upper %}The upper limit is #{{ societal.upper.frequency }} per year at $N = #{{ societal.upper.n }}$
{%- if societal.upper.slope %}, and falls from there as $N^(-#{{ societal.upper.slope }})${% endif %}.
{% if societal.to_upper %}The curve reaches #{{ societal.to_upper.ratio }} it, at $N = #{{ societal.to_upper.deaths }}$.
{% endif %}{% endif %}
{%- if societal.lower %}The lower limit is #{{ societal.lower.frequency }} per year at $N = #{{ societal.lower.n }}$
{%- if societal.lower.slope %}, and falls from there as $N^(-#{{ societal.lower.slope }})${% endif %}.
{% if societal.to_lower %}The curve reaches #{{ societal.to_lower.ratio }} it, at $N = #{{ societal.to_lower.deaths }}$.
{% endif %}{% endif %}
{%- if societal.max_deaths %}An accident with more than #{{ societal.max_deaths }} deaths is not tolerable at any frequency.
{% endif -%}
The societal risk is *#{{ societal.verdict }}*.

#picture({{ societal.figure }})[The F-N curve against the criteria.] <fn-curve>

*Self-check.* The expected number of fatalities is #{{ societal.from_curve }} per year as the area under the F-N curve,
and #{{ societal.from_risk }} per year as the risk at each place times the people there, with the same presence and protection.
The difference is #{{ societal.difference }}.
{% if societal.agrees %}The two agree.{% else %}*The two do not agree, so the societal risk is less exact than its digits suggest.*{% endif %}
