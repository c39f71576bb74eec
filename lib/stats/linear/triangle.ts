/** Sums of squares below this have lost digits to underflow, and would spoil a reflection. */
const NEGLIGIBLE = 1e-290;

/**
 * The factor R of a matrix A = QR whose rows arrive in blocks. RᵀR = AᵀA, but that product, which
 * would square the condition number, is never formed.
 */
export class Triangle {
  /** `cells` holds the rows end to end, with zeros below the diagonal. */
  constructor(
    readonly size: number,
    readonly cells: Float64Array = new Float64Array(size * size),
  ) {}

  at(row: number, column: number): number {
    return this.cells[row * this.size + column];
  }

  copy(): Triangle {
    return new Triangle(this.size, this.cells.slice());
  }

  /**
   * Adds `rows` rows to A by Householder reflections, as LAPACK's TPQRT does. Column `j` of the
   * block starts at `j * stride`. The block is overwritten.
   */
  absorb(block: Float64Array, stride: number, rows: number): void {
    const { size, cells } = this;
    for (let j = 0; j < size; j++) {
      const from = j * stride, row = j * size;
      const squares = dot(block, from, from, rows);
      if (squares < NEGLIGIBLE) continue;
      const diagonal = cells[row + j], length = Math.sqrt(diagonal * diagonal + squares);
      const reflected = cells[row + j] = diagonal > 0 ? -length : length;
      const head = diagonal - reflected, scale = 1 / (reflected * head);
      let k = j + 1;
      for (; k + 3 < size; k += 4) {
        reflectFour(block, from, k * stride, stride, rows, cells, row + k, head, scale);
      }
      for (; k < size; k++) {
        const to = k * stride;
        const factor = (head * cells[row + k] + dot(block, from, to, rows)) * scale;
        cells[row + k] += factor * head;
        for (let i = 0; i < rows; i++) block[to + i] += factor * block[from + i];
      }
    }
  }

  /** Adds the rows of `other`. Column `j` here is its column `sources[j]`, or zeros for -1. */
  absorbTriangle(other: Triangle, sources: readonly number[]): void {
    const rows = other.size, block = new Float64Array(this.size * rows);
    sources.forEach((source, j) => {
      for (let i = 0; i <= source; i++) block[j * rows + i] = other.at(i, source);
    });
    this.absorb(block, rows, rows);
  }

  /** The factor of the given columns of A, in their order. */
  select(columns: readonly number[]): Triangle {
    const leading = columns.every((column, j) => column === j);
    if (leading) return this.resized(columns.length);
    const selected = new Triangle(columns.length);
    selected.absorbTriangle(this, columns);
    return selected;
  }

  /** The factor of A without its last columns, or with columns of zeros after them. */
  resized(size: number): Triangle {
    const resized = new Triangle(size), shared = Math.min(size, this.size);
    for (let i = 0; i < shared; i++) {
      for (let j = i; j < shared; j++) resized.cells[i * size + j] = this.at(i, j);
    }
    return resized;
  }

  /** The part of a column above the diagonal. */
  above(column: number): Float64Array {
    const values = new Float64Array(column);
    for (let i = 0; i < column; i++) values[i] = this.at(i, column);
    return values;
  }

  /** Replaces `x` by R⁻¹x, for as much of R as `x` is long. */
  solve(x: Float64Array): Float64Array {
    const { size, cells } = this;
    for (let i = x.length - 1; i >= 0; i--) {
      let rest = x[i];
      for (let j = i + 1; j < x.length; j++) rest -= cells[i * size + j] * x[j];
      x[i] = rest / cells[i * size + i];
    }
    return x;
  }

  /** Replaces `x` by R⁻ᵀx, for as much of R as `x` is long. */
  solveTransposed(x: Float64Array): Float64Array {
    const { size, cells } = this;
    for (let i = 0; i < x.length; i++) {
      const solved = x[i] /= cells[i * size + i];
      for (let j = i + 1; j < x.length; j++) x[j] -= cells[i * size + j] * solved;
    }
    return x;
  }

  /** The least-squares coefficients of a column on those before it. */
  regress(column: number): Float64Array {
    return this.solve(this.above(column));
  }

  /** Rx, which is as long as Ax. */
  times(x: Float64Array): Float64Array {
    const product = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) {
      for (let j = i; j < x.length; j++) product[i] += this.at(i, j) * x[j];
    }
    return product;
  }
}

export function sumOfSquares(x: Float64Array): number {
  return dot(x, 0, 0, x.length);
}

function dot(block: Float64Array, left: number, right: number, length: number): number {
  let even = 0, odd = 0, i = 0;
  for (; i + 1 < length; i += 2) {
    even += block[left + i] * block[right + i];
    odd += block[left + i + 1] * block[right + i + 1];
  }
  return even + odd + (i < length ? block[left + i] * block[right + i] : 0);
}

/** Four columns share each load of the reflector, and their sums do not wait for one another. */
function reflectFour(
  block: Float64Array,
  from: number,
  a: number,
  stride: number,
  rows: number,
  cells: Float64Array,
  cell: number,
  head: number,
  scale: number,
): void {
  const b = a + stride, c = b + stride, d = c + stride;
  let fa = 0, fb = 0, fc = 0, fd = 0;
  for (let i = 0; i < rows; i++) {
    const x = block[(from + i) | 0];
    fa += x * block[(a + i) | 0];
    fb += x * block[(b + i) | 0];
    fc += x * block[(c + i) | 0];
    fd += x * block[(d + i) | 0];
  }
  cells[cell] += head * (fa = (fa + head * cells[cell]) * scale);
  cells[cell + 1] += head * (fb = (fb + head * cells[cell + 1]) * scale);
  cells[cell + 2] += head * (fc = (fc + head * cells[cell + 2]) * scale);
  cells[cell + 3] += head * (fd = (fd + head * cells[cell + 3]) * scale);
  for (let i = 0; i < rows; i++) {
    const x = block[(from + i) | 0];
    block[(a + i) | 0] += fa * x;
    block[(b + i) | 0] += fb * x;
    block[(c + i) | 0] += fc * x;
    block[(d + i) | 0] += fd * x;
  }
}
