import { type Pattern, patternPoints, patternSize } from "../../geometry/basic/pattern.ts";
import { bearingRad, distance, type Point, polar, radians, subtract, TAU } from "../../geometry/basic/point.ts";
import {
  about,
  chain,
  IDENTITY,
  rotation,
  scaling,
  type Transform,
  transformPoint,
  translation,
} from "../../geometry/basic/transform.ts";
import { section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";

/** The fields that every mill step has for moving and repeating itself. */
export const placementFields = (f: FieldKit) =>
  section("Repeat and transform", {
    repeat: f
      .variants("Cut copies of the step", "pattern", {
        line: {
          count: f.count("Copies, the first included"),
          stepX: f.position("Distance between copies along X").or(0),
          stepY: f.position("Distance between copies along Y").or(0),
        },
        grid: {
          countX: f.count("Columns"),
          countY: f.count("Rows"),
          stepX: f.position("Distance between columns"),
          stepY: f.position("Distance between rows"),
          angle: f.angle("Tilt of the grid about the first copy").or(0),
          order: f.choice("Work along rows or along columns", ["rows", "columns"]).or("rows"),
        },
        arc: {
          count: f.count("Copies, the first included"),
          x: f.position("Centre of the arc").or(0),
          y: f.position("Centre of the arc").or(0),
          radius: f
            .length("In place of x and y: the distance from the middle of the first copy to the centre")
            .optional(),
          angle: f.angle("With a radius: the direction from the first copy to the centre").or(180),
          stepAngle: f.angle("Angle between copies").optional("spread over a full turn"),
          turn: f.flag("Turn each copy with the arc").or(true),
        },
      })
      .optional("once"),
    rotate: f.angle("Turn the step about the pivot").or(0),
    mirror: f.choice("Mirror X, Y or both about the pivot; climb milling stays climb", ["x", "y", "xy"]).optional("no"),
    scale: f.number("Scale the step in X and Y about the pivot", { min: 0.001, max: 1000 }).or(1),
    pivotX: f.position("The point about which the step is turned, mirrored and scaled").or(0),
    pivotY: f.position("The point about which the step is turned, mirrored and scaled").or(0),
    coordinates: f
      .choice("After a flip: first-side takes the step as seen from the first side", ["this-side", "first-side"])
      .optional("first-side for a drawing's features, or a drawing that the first side uses"),
  });

export type Placement = Partial<ValuesOf<typeof placementFields>>;
type Repeat = NonNullable<Placement["repeat"]>;

/** The same repeat after `plan`, which only negates X, Y or both about some point. */
function repeatAfter(repeat: Repeat, plan: Transform): Repeat {
  const [signX, , , signY] = plan;
  if (repeat.pattern === "arc") {
    const angle = signX < 0 ? 180 - signY * repeat.angle : signY * repeat.angle;
    const stepAngle = repeat.stepAngle && signX * signY * repeat.stepAngle;
    return { ...repeat, ...transformPoint(repeat, plan), angle, stepAngle };
  }
  const steps = { stepX: signX * repeat.stepX, stepY: signY * repeat.stepY };
  return repeat.pattern === "grid"
    ? { ...repeat, ...steps, angle: signX * signY * repeat.angle }
    : { ...repeat, ...steps };
}

/**
 * The positions of a step's copies. The operations apply them, so a wizard draws its shape only once, where it was
 * typed.
 */
export class Copies {
  /** Scale, mirror and rotation: takes the typed shape to the first copy. */
  readonly first: Transform;
  /** Set if the step is cut once, where it was drawn. The drawing may be seen from the other side. */
  readonly isAsDrawn: boolean;
  /** Set if the step is given as seen from the first side, but is cut on another side. */
  readonly isFromFirstSide: boolean;
  private readonly repeat: Repeat | undefined;

  /** `plan` takes the step from the coordinates that it is given in to those of the side that is up. */
  constructor(
    { repeat, rotate = 0, mirror = undefined, scale = 1, pivotX = 0, pivotY = 0 }: Placement,
    plan = IDENTITY,
  ) {
    const flip = scaling(mirror?.includes("x") ? -scale : scale, mirror?.includes("y") ? -scale : scale);
    const isPlain = !rotate && !mirror && scale === 1;
    const typed = isPlain ? IDENTITY : about({ x: pivotX, y: pivotY }, chain(flip, rotation(radians(rotate))));
    this.isFromFirstSide = plan !== IDENTITY;
    this.first = plan === IDENTITY ? typed : chain(typed, plan);
    this.repeat = repeat && plan !== IDENTITY ? repeatAfter(repeat, plan) : repeat;
    this.isAsDrawn = isPlain && this.count === 1;
  }

  get count(): number {
    return this.repeat ? patternSize(this.patternFrom({ x: 0, y: 0 })!) : 1;
  }

  get turnsWithArc(): boolean {
    return this.repeat?.pattern === "arc" && this.repeat.turn;
  }

  /** The places to which the repeat takes `anchor`, a point of the first copy. */
  patternFrom(anchor: Point): Pattern | undefined {
    const { repeat } = this;
    if (!repeat) return undefined;
    if (repeat.pattern === "line") {
      return { kind: "line", first: anchor, step: { x: repeat.stepX, y: repeat.stepY }, count: repeat.count };
    }
    if (repeat.pattern === "arc") {
      const centre = repeat.radius ? polar(anchor, repeat.radius, radians(repeat.angle)) : { x: repeat.x, y: repeat.y };
      const stepRad = repeat.stepAngle === undefined ? TAU / repeat.count : radians(repeat.stepAngle);
      const start = { radiusMm: distance(centre, anchor), startRad: bearingRad(centre, anchor) };
      return { kind: "arc", centre, ...start, stepRad, count: repeat.count };
    }
    const tilt = rotation(radians(repeat.angle));
    const alongX = { step: transformPoint({ x: repeat.stepX, y: 0 }, tilt), count: repeat.countX };
    const alongY = { step: transformPoint({ x: 0, y: repeat.stepY }, tilt), count: repeat.countY };
    const [inner, outer] = repeat.order === "rows" ? [alongX, alongY] : [alongY, alongX];
    const counts = { columns: inner.count, rows: outer.count };
    return { kind: "grid", first: anchor, columnStep: inner.step, rowStep: outer.step, ...counts, serpentine: false };
  }

  /** The rigid moves that take the first copy, whose middle is `anchor`, to each copy. */
  movesFrom(anchor: Point): Transform[] {
    const pattern = this.patternFrom(anchor);
    if (!pattern) return [IDENTITY];
    return patternPoints(pattern).map((place, index) =>
      pattern.kind === "arc" && this.turnsWithArc
        ? about(pattern.centre, rotation(index * pattern.stepRad))
        : translation(subtract(place, anchor)),
    );
  }

  /** Takes the typed shape, whose middle is `typedAnchor`, to each copy. */
  placements(typedAnchor: Point): Transform[] {
    return this.movesFrom(transformPoint(typedAnchor, this.first)).map((move) => chain(this.first, move));
  }
}
