// What the solver takes and gives. It follows flgviz/game, and tests/live holds it to the same results.

/** In lowest terms, with a positive denominator. */
interface Fraction { n: bigint; d: bigint }

/**
 * `weights` are the true ones times `scale`. They are whole and add up to at most 10^15, so a number holds any sum of
 * them exactly. `ranges` are the attraction ranges, and `sites` the vertices on which a facility may stand, all rising.
 * `distances` go with the ranges, and are the true ones times `lengthScale`. They are there only where they matter.
 */
interface Host {
  weights: number[]; scale: bigint; ranges: Int32Array[]; sites: number[]; distances: (number | bigint)[][]; lengthScale: bigint;
}

/**
 * The clients who have the same occupied vertices in range, which are the type's `members`. Occupied vertices are
 * numbered from 0, and a type lists them from the highest down.
 */
interface ClientType { members: number[]; weight: number }
/** Occupied vertices that shared clients connect, with the types of all their clients. */
interface Component { members: number[]; types: ClientType[] }
/** A connected part of a layer: `count` facilities that share `weight` equally. Its load is scaled, as its weight is. */
interface Block { members: number[]; weight: number; count: number; load: Fraction }
/** The opponents' blocks from `firstBlock` on. `componentAt` has the index of each occupied vertex's component. */
interface ReducedGame { firstBlock: number; components: Component[]; componentAt: number[] }

/** The part of 1 that a client puts on each facility: positive parts only, by facility. */
type Split = [facility: number, part: Fraction][];
/** Every client's split, as an index into `splits`. The first split is the empty one. */
interface Distribution { splits: Split[]; ofClient: ArrayLike<number> }
/** A layer or a shared client set. It is `level` if all its facilities have the same load. */
interface Group { facilities: number[]; clients: number[]; weight: Fraction; load: Fraction; level: boolean }

/** Long work. It yields often, so that its caller can pause it. */
type Work<Result> = Generator<void, Result, void>;
interface BestResponse { vertex: number; load: Fraction }
/** What one facility would get elsewhere, once the clients have settled again. */
interface Deviations { load(vertex: number): Fraction; respond(): Work<BestResponse> }
/** How far the search for the next move has come. The `leader` gains most of the facilities asked so far. */
interface Cursor { lastMover: number; asked: number; leader: number | null }
