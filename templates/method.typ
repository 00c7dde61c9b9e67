= Method and limits

The analysis follows the outline of the IPS guideline as Weber describes it. It has not been checked against the guideline itself.

{% if method.gaussian or method.puff %}
*Dispersion.* A release of $q$ from the height $h$, in a wind $u$, gives the concentration
$ C = q / (2 pi u sigma_y sigma_z) exp(-y^2 / (2 sigma_y^2))
  [exp(-(z - h)^2 / (2 sigma_z^2)) + exp(-(z + h)^2 / (2 sigma_z^2))] $
at $y$ from the axis and $z = #{{ method.height }}$~m above the ground. The wind is used as given.
The spreads $sigma_y$ and $sigma_z$ are those of Briggs (1973), which were fitted from 100~m to 10~km; nearer and farther they are extrapolated.
{% if method.gaussian %}With #code("gaussian"), the exposure lasts as long as the release.
{% endif %}
{%- if method.puff %}With #code("puff"), $q$ is the release rate smoothed over the time $sigma_y \/ u$ that the cloud takes to pass.
{% endif -%}
This model is for a cloud as dense as air. It leaves out jets, aerosols and the slumping of a cold or heavy gas.

*Toxic harm.* The probability of death outdoors is $Phi(a + b ln integral C^n dif t - 5)$, over at most
#{{ method.max_exposure }}~min from the cloud's arrival.
Indoors, the {% if method.cuts_lethality %}probability of death{% else %}concentration{% endif %} is multiplied by #{{ method.indoor_factor }}.
{% endif %}

{% if method.formula %}
*Formulas.* A #code("lethality") formula is the study's own. It holds indoors and outdoors alike.
{% endif %}

*Integration.* Each footprint is turned through the wind's directions in steps of 0.25°.
{% if not method.has_weather %}The study has no weather, so every direction is equally likely, and it is day for 44~% of the time.
{% endif %}
{%- if method.random %}Risk is integrated, tails included, over what differs from accident to accident:
{% for name in method.random %}#code({{ name }}){% if not loop.last %}, {% endif %}{% endfor %}.
{% endif %}
{%- if method.cutoff %}A probability of death below #{{ method.cutoff }} counts as none.{% else %}No low probability of death is cut off.{% endif %}

*Not modelled.* Terrain, the flow around buildings, escape, injuries short of death, and one accident setting off another.
