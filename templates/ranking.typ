= Ranking of the scenarios

@ranking shows where the risk comes from.
{% if ranking.place %}The shares of individual risk are those at the place that decides its verdict: _#{{ ranking.place }}_.{% endif %}

#listing(
  [Each LOC's share of the risk, largest first.],
  (1fr, auto, {% if ranking.place %}auto, {% endif %}{% if ranking.has_people %}auto, auto{% endif %}),
  (x, _) => if x == 0 { left } else { right },
  (
    [LOC], [Frequency \ (per year)],
    {% if ranking.place %}[Share of \ individual risk],{% endif %}
    {% if ranking.has_people %}[Share of \ fatalities], [Expected fatalities \ (per year)],{% endif %}
  ),
{%- for row in ranking.rows %}
  {% for cell in row %}{{ cell }}, {% endfor %}
{%- endfor %}
) <ranking>

{% if ranking.figure %}
#picture({{ ranking.figure }})[{% if ranking.is_cut %}The largest shares of the risk.{% else %}The shares of the risk.{% endif %}]
{% endif %}
