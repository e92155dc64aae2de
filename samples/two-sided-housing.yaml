# A sensor housing, 70 x 44 x 16, from 20 mm aluminium plate. The first side leaves it on a 3.5 mm skin, which the vice
# grips; the second side faces that skin off.
version: 1
name: Housing
stock: { length: 76, width: 50, thickness: 20, material: aluminium }
steps:
  - { wizard: face, depth: 0.5 }
  - { wizard: rect-boss, x: 38, y: 25, length: 70, width: 44, cornerRadius: 5, top: auto, depth: 16.5, toolDiameter: 10 }
  - { wizard: rect-pocket, x: 28, y: 25, length: 38, width: 32, cornerRadius: 6, top: auto, depth: 12, toolDiameter: 10 }
  - { wizard: holes, points: "62,13 62,37", holeDiameter: 5.5, top: auto, depth: through }
  - { wizard: flip, about: y }
  - { wizard: face, depth: 3.5 }
  # A window into the pocket, and seats for the screws, at the places that they have on the first side.
  - { wizard: circle-pocket, coordinates: first-side, x: 28, y: 25, diameter: 18, top: auto, depth: through, toolDiameter: 10 }
  - wizard: circle-pocket
    coordinates: first-side
    x: 62
    y: 13
    diameter: 10
    top: auto
    depth: 5.5
    toolDiameter: 6
    repeat: { pattern: line, count: 2, stepY: 24 }
