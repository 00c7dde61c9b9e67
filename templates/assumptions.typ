= Assumptions <assumptions>

@values lists every value that the results rest on, as it was written, with who set it and its source.

#listing(
  [The assumptions.],
  (1.05fr, 1.35fr, auto, 1.1fr),
  left,
  ([Name], [Value], [Set by], [Source]),
{%- for row in assumptions %}
  code({{ row.path }}), code({{ row.value }}), {{ row.origin }}, {% if row.is_unconfirmed %}strong({{ row.source }}){% else %}{{ row.source }}{% endif %},
{%- endfor %}
) <values>
