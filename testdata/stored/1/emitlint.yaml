version: 1
rules:
  rounding/places: error
  screening/*: off
tolerance_pct: 0.2
grid_factors:
  2026: 0.460    # an example, not an announced figure
waivers:
  - rule: data-age/content
    facility: X1234567
    path: /voc/materials/rows/2
    reason: The supplier's new test is due in January.
