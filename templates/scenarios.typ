= Scenarios

@scenarios lists each loss of containment (LOC). A position is east and north of the site's origin.

#listing(
  [The losses of containment. A frequency that is a product has its factors below it.],
  (1.5fr, 20mm, auto, 1fr, 1.4fr),
  (left, left, right, right, left),
  ([LOC], [Substance], [Position \ (m)], [Frequency \ (per year)], [Model]),
{%- for loc in scenarios.locs %}
  {{ loc.label }}, {{ loc.substance }}, {{ loc.at }},
  [#{{ loc.frequency }}{% if loc.factors %} \ #text(size: 7.5pt, fill: faint, {{ loc.factors }}){% endif %}],
  ({% for line in loc.model %}code({{ line }}), {% endfor %}).join(linebreak()),
{%- endfor %}
) <scenarios>

{% if scenarios.outcomes %}
@outcomes gives what the event trees make of the releases that can burn.

#small[
  #listing(
    [The frequency of each outcome, per year.],
    (1fr, {% for effect in scenarios.outcomes.effects %}16.5mm, {% endfor %}),
    (x, _) => if x == 0 { left } else { right },
    ([LOC], {% for effect in scenarios.outcomes.effects %}{{ effect }}, {% endfor %}),
  {%- for row in scenarios.outcomes.rows %}
    {% for cell in row %}{{ cell }}, {% endfor %}
  {%- endfor %}
  ) <outcomes>
]
{% endif %}

{% if scenarios.people %}
@people gives the people around the site. Those in an area are spread evenly over it, and its position is its centre.
Second persons work at neighbouring sites, and third persons are the public.
{% if scenarios.has_staff %}First persons are the site's own staff. The criteria do not apply to them, and they are not counted in societal risk.{% endif %}

#listing(
  [The population.],
  (1fr,) + (auto,) * 8,
  (x, _) => if x < 2 { left } else { right },
  ([Population], [Person], [Position \ (m)], [Area \ (ha)], [Hours \ a week], [By \ day], [In- \ doors], [At \ night], [In- \ doors]),
{%- for row in scenarios.people %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
) <people>
{% endif %}
