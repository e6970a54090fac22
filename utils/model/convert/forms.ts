export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
/** How a column's numbers or dates are written. */
export type Form = DecimalMark | DateOrder;

export interface Hints<F extends Form> {
  /** By the recipe. */
  stated?: F;
  /** What the column's other values show. */
  column?: F;
}
