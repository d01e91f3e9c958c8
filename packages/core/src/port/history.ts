/** A connection's name and the number of its latest write on one server. The number rises with each write. */
export type Mark = readonly [writer: string, number: string];

/** Detects that a server has lost writes, as in a failover. Each write stores a mark, which is lost with the write. */
export interface History {
  /** The marks of this process's own writes. They are made from the first call of `missing` on. */
  own(): Mark[];
  /** Those of the marks that the server does not hold. */
  missing(marks: Mark[]): Promise<Mark[]>;
  /** Drops those of the marks that are this process's own, once their loss is known. */
  forget(marks: Mark[]): void;
  /** Gives the server marks that it lost, so that no process finds that loss again. */
  restore(marks: Mark[]): Promise<void>;
  /** Keeps the marks of another tier, where every process finds them. */
  witness(tier: string, marks: Mark[]): Promise<void>;
  /** The latest marks that were kept for another tier. */
  witnessed(tier: string): Promise<Mark[]>;
}
