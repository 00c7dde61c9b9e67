= Releases and their effects

{% if effects.sources %}
@sources gives what escapes. The rate is the highest, and what does not stay airborne rains out into a pool.

#listing(
  [The source terms.],
  (1fr, auto, auto, auto, auto, auto, auto, auto),
  (x, _) => if x < 2 { left } else { right },
  ([LOC], [Phase], [°C], [bar], [Rate \ (kg/s)], [Time \ (s)], [Mass \ (kg)], [Airborne]),
  {%- for row in effects.sources %}
  {% for cell in row %}{{ cell }}, {% endfor %}
  {%- endfor %}
) <sources>
{% endif %}
{% if effects.distances %}
@distances gives how far downwind {% if effects.is_cut %}each effect kills 1~% of unprotected people{% else %}each level is reached{% endif %},
by stability class and wind speed in m/s. A dash is a level that is not reached.

#listing(
  [Effect distances in metres.],
  (1.5fr, {% if effects.is_cut %}auto{% else %}1.8fr{% endif %}, {% for wind in effects.winds %}auto, {% endfor %}),
  (x, _) => if x < 2 { left } else { right },
  ([LOC], [Effect], {% for wind in effects.winds %}{{ wind }}, {% endfor %}),
  {%- for row in effects.distances %}
  {% for cell in row %}{{ cell }}, {% endfor %}
  {%- endfor %}
) <distances>
{% else %}
No effect reaches people.
{% endif %}
