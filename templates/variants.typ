= Variants

A variant is the whole study with some values or equipment changed. @variants sets them beside the study itself.

#listing(
  [The variants and what they change.],
  (1fr, {% if variants.base %}..headline-columns{% endif %}),
  (left, ..headline-align),
  ([Variant], {% if variants.base %}..headline-header{% endif %}),
  [The study], {% for cell in variants.base %}{{ cell }}, {% endfor %}
{%- for row in variants.rows %}
  (
    {{ row.label }},
    {% for change in row.changes %}changed({{ change.path }}, {{ change.value }}, none), {% endfor %}
  ).join(linebreak()),
  {% for cell in row.cells %}{{ cell }}, {% endfor %}
{%- endfor %}
) <variants>

{% for table in variants.tables %}
#listing(
  [The measures in each variant.],
  (1fr, 25mm, {% for label in table.labels %}25mm, {% endfor %}),
  (x, _) => if x == 0 { left } else { right },
  ([Measure], [The study], {% for label in table.labels %}{{ label }}, {% endfor %}),
{%- for row in table.rows %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
)
{% endfor %}

{% if variants.figure %}
#picture({{ variants.figure }})[The F-N curves of the study and its {% if variants.is_cut %}first {% endif %}variants.]
{% endif %}
