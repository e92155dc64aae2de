import { type Point3, radians } from "../../../geometry/basic/point.ts";
import type { Control } from "./control.ts";
import { type Axis, applied, followedBy, mapAxes, ORIGIN, rotateBy, shiftBy, XYZ } from "./frame.ts";

/** One line of the control's table of work offsets. It is taken to hold zeros until the program writes it. */
export interface WorkOrigin {
  /** From machine zero. */
  shift: Point3;
  turnDeg: number;
  /** The axes that the program has written or read, so that it counts on nothing else being there. */
  readonly known: Set<Axis>;
  /** Those just written outright over a value that was not known. */
  readonly replaced: Set<Axis>;
  /** Where the stock's zero lies from machine zero. Actions count from here. Absent until the system is used. */
  stockZero?: Point3;
  isCut: boolean;
}

const turnedBy = (point: Point3, angleDeg: number): Point3 =>
  angleDeg === 0 ? point : applied(rotateBy("xy", radians(angleDeg)), point);

const blank = (): WorkOrigin => ({ shift: ORIGIN, turnDeg: 0, known: new Set(), replaced: new Set(), isCut: false });

/** The work offsets as the program changes them. An origin that moves takes later moves with it; the stock stays. */
export class WorkOrigins {
  private readonly table = new Map<number, WorkOrigin>();
  /** The line of the system in force. */
  active: WorkOrigin = { ...blank(), stockZero: ORIGIN };
  /** How that system lies on the stock. A change in the table acts only once it is applied. */
  private shift = ORIGIN;
  private turnDeg = 0;

  constructor(private readonly control: Control) {
    this.table.set(1, this.active);
  }

  entry(index: number): WorkOrigin {
    const entry = this.table.get(index) ?? blank();
    this.table.set(index, entry);
    return entry;
  }

  /** From machine zero, as far as the table is known. */
  get machinePosition(): Point3 {
    return mapAxes((axis) => this.control.position[axis] + this.active.stockZero![axis]);
  }

  /** The place on the stock of a point given from machine zero. */
  fromMachine(point: Point3): Point3 {
    return mapAxes((axis) => point[axis] - this.active.stockZero![axis]);
  }

  /** A step on the stock, along the axes of the system in force. */
  unturned(step: Point3): Point3 {
    return turnedBy(step, -this.turnDeg);
  }

  write(entry: WorkOrigin, axis: Axis, shiftMm: number): void {
    if (!entry.known.has(axis)) entry.replaced.add(axis);
    entry.known.add(axis);
    entry.shift = { ...entry.shift, [axis]: shiftMm };
  }

  /** Moves an origin so that the tool's place gets these numbers in its system. An unknown axis stays as it is. */
  nameToolPlace(entry: WorkOrigin, named: Partial<Point3>): void {
    const { machinePosition } = this;
    const preset = this.control.frame.layer("preset")?.origin ?? ORIGIN;
    const fromOrigin = turnedBy(
      mapAxes((axis) => machinePosition[axis] - entry.shift[axis]),
      -entry.turnDeg,
    );
    const surplus = mapAxes((axis) => fromOrigin[axis] - preset[axis] - (named[axis] ?? Number.NaN) || 0);
    const step = turnedBy(surplus, entry.turnDeg);
    entry.shift = mapAxes((axis) => entry.shift[axis] + step[axis]);
    for (const axis of XYZ.filter((each) => named[each] !== undefined && !Number.isNaN(fromOrigin[each]))) {
      for (const tied of [entry, this.active]) tied.known.add(axis);
    }
  }

  /** The position carries over only along axes whose two origins are both known. */
  select(index: number): void {
    const { control, active: before, machinePosition } = this;
    const entry = this.entry(index);
    entry.stockZero ??= entry.shift;
    this.active = entry;
    // Before any move, a stated start is taken to be in the system that the program picks.
    if (control.hasMoved) {
      control.place(this.fromMachine(machinePosition));
      control.forget(XYZ.filter((axis) => !before.known.has(axis) || !entry.known.has(axis)));
    }
    this.apply();
  }

  /**
   * Applies the table's entry. Before the first cut, an origin that is written as an absolute value defines where the
   * stock is.
   */
  apply(): void {
    const { control, active, machinePosition } = this;
    if (!active.isCut && active.replaced.size > 0) {
      active.stockZero = mapAxes((axis) => (active.replaced.has(axis) ? active.shift : active.stockZero!)[axis]);
      if (control.hasMoved) control.place(this.fromMachine(machinePosition));
    }
    active.replaced.clear();
    const shift = this.fromMachine(active.shift);
    if (active.turnDeg === this.turnDeg && XYZ.every((axis) => shift[axis] === this.shift[axis])) return;
    [this.shift, this.turnDeg] = [shift, active.turnDeg];
    const isPlain = this.turnDeg === 0 && XYZ.every((axis) => shift[axis] === 0);
    control.settle();
    control.setFrame("origin", isPlain ? undefined : followedBy(rotateBy("xy", radians(this.turnDeg)), shiftBy(shift)));
    this.noteDisplay();
  }

  /** Records how the control shows positions from here on. */
  noteDisplay(): void {
    const { control, turnDeg } = this;
    const [preset, shift] = [control.frame.layer("preset")?.origin ?? ORIGIN, this.unturned(this.shift)];
    control.presets.push({
      index: control.tape.count,
      shift: mapAxes((axis) => 0 - preset[axis] - shift[axis]),
      ...(turnDeg !== 0 && { turnRad: -radians(turnDeg) }),
    });
  }
}
