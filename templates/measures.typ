= Measures

{% if measures.rows %}
@measures holds the results that the study asks for by name.

#listing(
  [The study's measures.],
  (1fr, auto, auto),
  (left, right, left),
  ([Measure], [Value], [Unit]),
{%- for row in measures.rows %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
) <measures>
{% endif %}

{% if measures.requirements %}
#listing(
  [The study's requirements.],
  (1fr, auto),
  left,
  ([Requirement], [Result]),
{%- for row in measures.requirements %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endif %}
