= Scenarios

@scenarios lists each loss of containment (LOC). A position is east and north of the site's origin.

#listing(
  [The losses of containment.],
  (1fr, auto, auto, auto, 1.6fr),
  (left, left, right, right, left),
  ([LOC], [Substance], [Position \ (m)], [Frequency \ (per year)], [Model]),
{%- for loc in scenarios.locs %}
  {{ loc.label }}, {{ loc.substance }}, {{ loc.at }}, {{ loc.frequency }},
  ({% for line in loc.model %}code({{ line }}), {% endfor %}).join(linebreak()),
{%- endfor %}
) <scenarios>

{% if scenarios.people %}
@people gives the people around the site. Those in an area are spread evenly over it, and its position is its centre.

#listing(
  [The population.],
  (1fr, auto, auto, auto, auto, auto, auto),
  (left, right, right, right, right, right, right),
  ([Population], [Position (m)], [Area (ha)], [By day], [Indoors], [At night], [Indoors]),
{%- for row in scenarios.people %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
) <people>
{% endif %}
