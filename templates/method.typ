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

{% endif %}
{% if method.chain %}
*Source terms.* A liquid leaves a hole by Bernoulli's equation, a gas along the isentrope, and a flashing liquid in a pipe by
Leung's omega method. A vessel loses pressure as it empties. What rains out spreads as a pool, which the ground and the air heat
and evaporation cools. A rate that changes is replaced by a steady one with the same mass.
{% if method.mixture %}A mixture is one substance whose parts never separate. Their shares of their own LC50 add up, and it burns by Le Chatelier's rule.
{% endif %}{% endif %}
{% if method.integral %}
*Clouds.* One integral model of the SLAB class follows a release as a jet, a dense cloud and a passive cloud, to 30~km over flat ground.
It includes the evaporation of spray, the moisture of the air, heat from the ground and the rise of light gas. Effects are judged
#{{ method.height }}~m above the ground. In field trials such a model is often off by a factor of two in concentration, and sometimes by more.
{% endif %}
{% if method.britter_mcquaid %}
*Britter and McQuaid.* Their correlations know nothing of stability, roughness or jets, and are extrapolated below 0.1~% by volume.
{% endif %}
{% if method.has_tree %}
*Event trees.* A release that can burn ignites at once, later or never. At once it is a jet fire, a pool fire or a fireball; later, a flash fire
or an explosion. Only a cloud that never ignites is toxic.
{% if method.by_sources %}Delayed ignition follows from the sources on the map that the cloud covers in each wind, and for how long.
{% endif %}
{%- if method.is_congested %}A burning cloud explodes in each congested area that it covers, with the energy of the covered part, and nowhere else.
{% endif %}{% endif %}
{% if method.fire %}
*Fires.* A jet fire is Chamberlain's cone, a pool fire Thomas's leaning cylinder and a fireball the Yellow Book's sphere. A flash fire covers
the cloud above its lower flammable limit. In a flame, or above #{{ method.fire.fatal }}~kW/m², everyone outdoors dies, and #{{ method.fire.indoors }} of those indoors.
A lesser flux $q$ kills by the probit $#{{ method.fire.a }} + #{{ method.fire.b }} ln(q^(4\/3) t)$, for at most #{{ method.fire.exposure }}~s.
In societal risk that is multiplied by #{{ method.fire.clothing }} outdoors, and spares those indoors.
{% endif %}
{% if method.blast %}
*Blast.* A cloud explodes by the multi-energy method, and a vessel bursts as TNT of the same energy. Above #{{ method.blast.fatal }}~bar everyone dies.
Above #{{ method.blast.damaging }}~bar, #{{ method.blast.indoors }} of those indoors do.
{% endif %}
{% if method.toxic %}
*Toxic harm.* The probability of death outdoors is $Phi(a + b ln integral C^n dif t - 5)$, over at most
#{{ method.max_exposure }}~min from the cloud's arrival.
Indoors, the {% if method.cuts_lethality %}probability of death{% else %}concentration{% endif %} is multiplied by #{{ method.indoor_factor }}.
{% endif %}

{% if method.table %}
*Tables.* A #code("footprint") table comes from another tool, and is used as given.
{% endif %}
{% if method.formula %}
*Formulas.* A #code("lethality") formula is the study's own. It holds indoors and outdoors alike.
{% endif %}

*Integration.* Each footprint is turned through the wind's directions in steps of #{{ method.angle }}°.
{% if method.has_lines %}The frequency of a line is spread along it.
{% endif %}
{%- if method.has_shifts %}People who are there for part of the day or the night are taken to be there together, which gives the largest accidents.
{% endif -%}
{% if not method.has_weather and individual %}The study has no weather, so every direction is equally likely, and it is day for 44~% of the time.
{% endif %}
{%- if method.random %}Risk is integrated, tails included, over what differs from accident to accident:
{% for name in method.random %}#code({{ name }}){% if not loop.last %}, {% endif %}{% endfor %}.
{% endif %}
{%- if method.cutoff %}A probability of death below #{{ method.cutoff }} counts as none.{% else %}No low probability of death is cut off.{% endif %}

*Not modelled.* Terrain, the flow around buildings, escape, injuries short of death, cold, lack of oxygen, smoke, flying fragments, and one accident setting off another.
