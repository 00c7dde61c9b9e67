= Sensitivity

Each input, or group of inputs, is set low and then high while all the others stay as they are.
A value that would leave its range is held at the limit.

{% for analysis in analyses %}
#heading(level: 2, {{ analysis.label }})

{% if analysis.with %}This analysis starts from the study with
{% for change in analysis.with %}#changed({{ change.path }}, {{ change.value }}, none){% if not loop.last %}, {% endif %}{% endfor %}.
{% endif %}
{%- if analysis.decisive %}These inputs take the risk across a criterion, and their rows are shaded:
{% for label in analysis.decisive %}_#{{ label }}_{% if not loop.last %}, {% endif %}{% endfor %}.
{% elif analysis.base %}No input takes the risk across a criterion.
{% endif %}

#listing(
  [The cases of the analysis.],
  (1fr, {% if analysis.base %}..headline-columns{% endif %}),
  (left, ..headline-align),
  ([Case], {% if analysis.base %}..headline-header{% endif %}),
  [Nominal], {% for cell in analysis.base %}{{ cell }}, {% endfor %}
{%- for row in analysis.rows %}
  ..(
    (
      {% if row.label != row.changes[0].path %}{{ row.label }},{% endif %}
      {% for change in row.changes %}changed({{ change.path }}, {{ change.value }}, {% if change.held_from %}{{ change.held_from }}{% else %}none{% endif %}), {% endfor %}
    ).join(linebreak()),
    {% for cell in row.cells %}{{ cell }}, {% endfor %}
  ).map(cell => table.cell(fill: {% if row.crosses %}luma(230){% else %}none{% endif %}, cell)),
{%- endfor %}
)

{% for tornado in analysis.tornadoes %}
#picture({{ tornado.figure }})[#{{ tornado.title }} with each input low and high.]
{% endfor %}

{% if analysis.measures %}
#listing(
  [The study's measures with each input low and high.],
  (1fr, 1fr, auto, auto, auto),
  (left, left, right, right, right),
  ([Measure], [Input], [Input low], [Nominal], [Input high]),
{%- for measure in analysis.measures %}{% for row in measure.rows %}
  {% if loop.first %}{{ measure.title }}{% else %}[]{% endif %}, {{ row[0] }}, {{ row[1] }}, {{ measure.nominal }}, {{ row[2] }},
{%- endfor %}{% endfor %}
)
{% endif %}
{% endfor %}
