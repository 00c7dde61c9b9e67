= Individual risk

Individual risk is the frequency of death for a person who stays outdoors at one place all year.
{% if individual.limits.upper %}Above #{{ individual.limits.upper }} per year it is not tolerable.
{% endif %}
{%- if individual.limits.lower %}Up to #{{ individual.limits.lower }} per year it is tolerable.
{% endif %}
{%- if summary.has_boundary %}The criteria apply outside the site's boundary.
{% endif -%}
The contours of @map are drawn on a grid of #{{ individual.cell }}~m cells that reaches #{{ individual.half_width }}~m
from the origin{% if individual.is_fitted %}, fitted to the effects{% endif %}.
{% if not individual.contours %}The risk is below the lowest contour level everywhere on the grid.
{% endif %}

#picture({{ individual.figure }})[
  Individual risk.{% if individual.reaches_limit %} The contour at the upper limit is drawn heavy.{% endif %}
  {% if individual.credit %}Map: #{{ individual.credit }}.{% endif %}
] <map>

{% if individual.contours %}
#listing(
  [The contours.],
  (auto, auto, auto),
  right,
  ([Level (per year)], [Area (ha)], [Farthest from the origin (m)]),
{%- for row in individual.contours %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endif %}

{% if individual.places %}
#listing(
  [Individual risk at named places. For an area, it is the highest in it.],
  (1fr, auto, auto, auto),
  (left, right, right, left),
  ([Place], [Position (m)], [Risk (per year)], [Verdict]),
{%- for row in individual.places %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endif %}
