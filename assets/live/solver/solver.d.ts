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

/** The clients who have the same occupied vertices in range. Those are numbered from 0, and listed from the highest. */
interface ClientType { sites: number[]; weight: number }
interface Part { sites: number[]; types: ClientType[] }
/** A connected part of a layer. Its load is scaled, as its weight is. */
interface Block { sites: number[]; weight: number; count: number; load: Fraction }

/** The part of 1 that a client puts on each facility: positive parts only, by facility. */
type Split = [facility: number, part: Fraction][];
/** The first split is the empty one. */
interface Distribution { splits: Split[]; ofClient: ArrayLike<number> }
/** A layer or a shared client set. It is `level` if all its facilities have the same load. */
interface Group { facilities: number[]; clients: number[]; weight: Fraction; load: Fraction; level: boolean }

/** Long work. It yields often, so that its caller can pause it. */
type Work<Result> = Generator<void, Result, void>;
interface BestResponse { vertex: number; load: Fraction }
/** What one facility would get elsewhere, once the clients have settled again. */
interface Deviations { load(vertex: number): Fraction; respond(): Work<BestResponse> }
/** How far the search for the next move has come. */
interface Cursor { lastMover: number; asked: number; leader: number | null }
