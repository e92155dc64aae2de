/** The smallest step of the finest control. The geometry is not reliable on shorter lengths. */
export const FINEST_MM = 0.001;

/**
 * Bounds well above real work, so that a typing mistake or a damaged file is refused at once. docs/limits.md is made
 * from them.
 */
export const LIMITS = {
  drawingBytes: { most: 64_000_000, of: "bytes in a drawing" },
  programBytes: { most: 128_000_000, of: "bytes in a G-code program" },
  typedFileBytes: { most: 2_000_000, of: "bytes in a job, machine, post, template or CSV file" },
  fontBytes: { most: 50_000_000, of: "bytes in a font" },
  entities: { most: 500_000, of: "curves in a drawing, with its blocks and arrays expanded" },
  blockDepth: { most: 32, of: "levels of blocks inside blocks" },
  svgElements: { most: 500_000, of: "elements in an SVG, with its clones expanded" },
  svgDepth: { most: 200, of: "levels of groups, clones or entities in an SVG" },
  svgEntityCharacters: { most: 8_000_000, of: "characters that the entities of an SVG expand to" },
  svgStyleSteps: { most: 20_000_000, of: "steps in applying the style sheets of an SVG" },
  coordinateMm: { most: 1_000_000, of: "millimetres from the origin" },
  shapeMm: { most: 15_000, of: "millimetres across one shape" },
  toolMm: { most: 1_000, of: "millimetres across a tool or its nose" },
  libraryTools: { most: 1_000, of: "tools in a library of Fusion, FreeCAD or LinuxCNC" },
  libraryBytes: { most: 20_000_000, of: "bytes that a Fusion .tools file unpacks to" },
  zipBytes: { most: 200_000_000, of: "bytes that a zip unpacks to, in the workbench" },
  zipFiles: { most: 500, of: "files in such a zip" },
  copies: { most: 20_000, of: "holes in a pattern, or copies of a step" },
  bosses: { most: 500, of: "copies of a boss, which are all planned together" },
  passes: { most: 2_000, of: "passes in depth" },
  sidePasses: { most: 20_000, of: "passes side by side" },
  moves: { most: 3_000_000, of: "moves in a program that Toolpost plans" },
  adaptiveSteps: { most: 20_000_000, of: "steps of the tool in planning one adaptive pocket" },
  executedBlocks: { most: 5_000_000, of: "blocks run while reading a program, loops included" },
  loopedBlocks: { most: 1_500_000, of: "blocks and moves in one WHILE or GOTO loop" },
  featureDepth: { most: 16, of: "levels of features inside features" },
  callDepth: { most: 32, of: "levels of subprograms" },
  aptRecordLength: { most: 4_000, of: "characters in one APT record, with its continuation lines" },
  remarks: { most: 20_000, of: "comments that are searched for tools and stock; later ones are ignored" },
  toolRemarks: { most: 1_000, of: "such comments that seem to describe a tool; later ones are ignored" },
  remarkLength: { most: 200, of: "characters in such a comment; a longer one is ignored" },
  yamlEntries: { most: 120_000, of: "lines and commas in a YAML or JSON file" },
  yamlAliases: { most: 100, of: "aliases expanded in a YAML file" },
  yamlDepth: { most: 40, of: "levels of nesting in a YAML or JSON file" },
  templateDepth: { most: 16, of: "levels of templates including templates, or posts extending posts" },
  patterns: { most: 300, of: "patterns in a reader that a post declares" },
  patternLength: { most: 400, of: "characters in one pattern" },
  commandLength: {
    most: 2_000,
    of: "characters in one block of Klartext or Sinumerik, or one command that is read by patterns",
  },
} as const;
