version: 1
title: ShopBot (OpenSBP)
machine: mill
manual: >-
  ShopBot Control Software Quick Reference Guide; the command table and the OpenSBP runtime of ShopBot's FabMo engine.
unconfirmed:
  - How the XY speed and the Z speed combine on a ramp. The post sets both to the feed of the move.
  - Where the tool-change macro `C9` leaves the tool. The post takes it to be clear of the work, and moves Z first.
  - How far the two radii of an arc may differ. The post keeps them within 0.002 mm.
  - Whether SB3 lifts the tool after an arc that plunges. The post writes a helix as lines.
  - That the comment before a `PAUSE` is shown to the operator.
  - That an empty argument leaves its axis alone. The post writes none, and the reader takes it so.
  - The reader's arcs follow FabMo. The older SB3 software may differ.

options:
  comments: { type: boolean, default: true, description: "Names the job, its tools and its operations in comments." }
  filePerTool:
    type: boolean
    default: false
    description: Writes one program for each tool, with no call of the tool-change macro.
  spindleSwitch:
    type: choice
    choices: [macros, output]
    default: macros
    description: "`macros` sets the speed with TR and calls C6 and C7. `output` only switches output 1, for a hand-set router."
  spinUp: { type: number, default: 2, min: 0, max: 60, description: Seconds to wait after the spindle starts. }
  shopVariables:
    { type: boolean, default: true, description: "Calls macro 90 at the start, which loads the shop's variables." }

formats:
  length: { decimals: { mm: 3, inch: 5 } }
  # Speeds are units a second.
  feed: { decimals: { mm: 3, inch: 4 }, scale: 0.016666666666666666 }
arcs: { planes: [xy], helix: false }
blocks: { verbatim: "'" }
text: { punctuation: ".=_-" }
files: { lineEnd: crlf }

when:
  comments=false: { text: { comments: false } }
  filePerTool=true:
    files: { perTool: true }
    templates:
      tool-change: "{{#setup}}Load tool {{tool.number}} and set Z zero with it before its program runs.{{/setup}}"
  spindleSwitch=output:
    spindle: { switched: true }
    templates:
      spindle-start: "{{#if starting}}SO,1,1{{/if}}"
      spindle-stop: SO,1,0

templates:
  file-name: "{{fileStem}}.sbp"
  setup: Set Z zero on the top of the material, not on the table.
  comment: "'{{text}}"
  operation: "{{#comment}}{{operation}}{{/comment}}"
  # A program cannot set its units. It tests them, and stops if the control is in the others.
  start: |
    {{#comment}}{{name}}{{/comment}}
    {{#each tools}}
    {{#comment}}T{{tool.number}} {{tool.name}} {{#if tool.diameter}}D={{tool.diameter}} {{units}}{{/if}}{{/comment}}
    {{/each}}
    IF %(25)={{pick units mm="0" inch="1"}} THEN GOTO UNIT_ERROR
    SA
    {{#if option.shopVariables}}CN,90{{/if}}
  end: |
    END
    UNIT_ERROR:
    CN,91
    END
  tool-change: |
    &Tool={{tool.number}}
    C9
  spindle: |
    {{need (not reversing) "its spindle does not reverse"}}
    {{need (eq turn "cw") "its spindle only runs forward"}}
    {{> spindle-start}}
    {{#if (and starting option.spinUp)}}PAUSE {{format "dwell" option.spinUp}}{{/if}}
  spindle-start: |
    TR,{{rpm}}
    {{#if starting}}C6{{/if}}
  spindle-stop: C7

  approach: |
    JZ,{{z}}
    J2,{{x}},{{y}}
  rapid: J3,{{x}},{{y}},{{z}}
  speeds: '{{mode "speeds" (join "MS," feed "," feed)}}'
  line: |
    {{> speeds}}
    M3,{{x}},{{y}},{{z}}
  arc: |
    {{> speeds}}
    CG,,{{x}},{{y}},{{i}},{{j}},T,{{pick turn cw="1" ccw="-1"}}

  dwell: PAUSE {{seconds}}
  stop: |
    {{#if optional}}{{#warn}}The control has no optional stop, so it is written as a stop.{{/warn}}{{/if}}
    {{#comment}}{{message}}{{/comment}}
    PAUSE
  output: |
    {{need (and (ge port 2) (le port 12) (ne port 4)) "it has outputs 1 to 12, and keeps 1 and 4 for the spindle"}}
    SO,{{port}},{{pick state on="1" off="0"}}
  macro: |
    {{need (not parameters) "its macros take no parameters"}}
    {{need (not (eq number 6 7 9 90 91)) "the post itself calls macros 6, 7, 9, 90 and 91"}}
    CN,{{number}}

# From the manuals, not from the templates above.
reader:
  comments: ["'"]
  separator: ","
  spaceAfterCommand: true
  variablePrefix: "&"
  scale: { feed: 60 }
  toolChangeHomes: XYZ
  # C6 only switches output 1 on, and TR only sets the speed of the drive.
  keepsSpeed: true
  lines:
    'IF %(25)<=0|\<\>1> THEN <GOTO UNIT_ERROR|GOSUB UNIT_ERROR|END>': mm
    'IF %(25)<=1|\<\>0> THEN <GOTO UNIT_ERROR|GOSUB UNIT_ERROR|END>': inch
    "IF {_:text}": not-modelled:a condition
    SA: absolute
    SR: incremental

    "MX,{x}": line
    "MY,{y}": line
    "MZ,{z}": line
    "<M2|M3|M4|M5>,{x?},{y?}": line
    "<M3|M4|M5>,{x?},{y?},{z?}": line
    "JX,{x}": rapid
    "JY,{y}": rapid
    "JZ,{z}": rapid
    "<J2|J3|J4|J5>,{x?},{y?}": rapid
    "<J3|J4|J5>,{x?},{y?},{z?}": rapid
    "<MH|JH>": not-modelled:a move to X0 Y0, with a lift that the control's settings decide
    "CG,{diameter?},{x?},{y?},{i?},{j?},[T],{turn:1=cw|-1=ccw|=cw},[0],[1],[1],[1],[0],[0|1],[0]": arc
    # A spiral plunge with no lift after it.
    "CG,{diameter?},{x?},{y?},{i?},{j?},[T],{turn:1=cw|-1=ccw|=cw},{stepZ},[1],[1],[1],3,1,[0]": arc
    "CC,{diameter},[T],{turn:1=cw|-1=ccw|=cw},{startBearing},{endBearing}": arc
    "<CG|CC>,{_:text}": not-modelled:a circle that is offset, plunged, repeated, scaled or given without its angles
    "<CP|CA|CR>,{_:text}": not-modelled:a shape that the control plans
    "<MS|VS>,{feed?},{plungeFeed?}[,{_:text}]": no-effect
    "JS,{_:text}": no-effect
    "<ZX|ZY|ZZ|Z2|Z3|VA|ST>[,{_:text}]": not-modelled:a change of the zero

    "&Tool={tool}": select-tool
    "&Tool={_:text}": not-modelled:a tool that is not a plain number
    "<C9|CN,9|C#,9>": tool-change
    "TR,{rpm}[,{_}]": no-effect
    "<C6|CN,6|C#,6>": spindle-cw
    "<C7|CN,7|C#,7>": spindle-stop
    "SO,1,1": spindle-cw
    "SO,1,0": spindle-stop
    "SO,{number},1": output-on
    "SO,{number},0": output-off
    "<CN|C#>,90": no-effect
    "<CN,|C#,|C>{number:integer}": macro

    "PAUSE,{seconds}": dwell
    PAUSE: stop
    "PRINT[ {_:text}]": no-effect
    "<INPUT|MSGBOX>{_:text}": not-modelled:a question to the operator
    "&{name}={value}": set
    "&{name}={_:text}": set
    "{name}:": label
    "GOTO {name}": goto
    "GOSUB {name}": call-label
    RETURN: return
    "FP,{name:text}": call-file
    END: end
