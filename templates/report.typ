{# Tera fills in these templates, and Typst sets the result. Tera writes each value as a Typst
   string in quotes: in running text it follows a hash sign, and among arguments it stands alone. -#}
{% include "style.typ" %}
{% include "summary.typ" %}
{% if scenarios %}{% include "scenarios.typ" %}{% endif %}
{% if weather %}{% include "weather.typ" %}{% endif %}
{% if effects %}{% include "effects.typ" %}{% endif %}
{% if individual %}{% include "individual.typ" %}{% endif %}
{% if societal %}{% include "societal.typ" %}{% endif %}
{% if ranking %}{% include "ranking.typ" %}{% endif %}
{% if measures.rows or measures.requirements %}{% include "measures.typ" %}{% endif %}
{% if variants %}{% include "variants.typ" %}{% endif %}
{% if analyses %}{% include "sensitivity.typ" %}{% endif %}
{% if uncertainty %}{% include "uncertainty.typ" %}{% endif %}

#counter(heading).update(0)
#set heading(numbering: "A.1", supplement: [Appendix])
{% if method %}{% include "method.typ" %}{% endif %}
{% include "assumptions.typ" %}
