= Weather

{% if weather.sectors -%}
The weather is a table of #{{ weather.records }} rows in #{{ weather.sectors }} sectors. Inside a sector, every direction is equally likely.
{% else -%}
The weather is a series of #{{ weather.records }} records. Each is an equally likely moment for an accident, and its weather lasts for that accident.
{% endif -%}
The mean wind speed is #{{ weather.mean_speed }}~m/s, and it is day for #{{ weather.day_share }} of the time.
Records with a wind below #{{ weather.calm }}~m/s, which is raised to that speed: #{{ weather.raised }}.
{% if not weather.sectors -%}
Records with no direction, which take the directions of the other light winds: #{{ weather.undirected }}.
{% endif -%}
@wind-rose shows the directions and @stability the stability.

#picture({{ weather.figure }}, width: 85%)[The wind rose: how often the wind comes _from_ each direction.] <wind-rose>

#listing(
  [The share of the time in each stability class, from very unstable (A) to stable (F).],
  (18mm,) * 6,
  center,
  ([A], [B], [C], [D], [E], [F]),
  {% for share in weather.stability %}{{ share }}, {% endfor %}
) <stability>
