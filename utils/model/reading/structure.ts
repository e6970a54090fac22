import type { ValueKind } from './value-kind';

/** Where a field's value stands, apart from the selector that finds it. */
export interface FieldLocation {
  tag: string;
  classes: string[];
  /** Its column's header, or the label before it. */
  label?: string;
}

/** How a page is built around the fields that a recipe names. Holds none of its content. */
export interface Structure {
  /** Each field's location, by field name. */
  places: Record<string, FieldLocation>;
  /** The class names and labels that a record has, whether or not a field reads them. */
  classes: string[];
  labels: string[];
  /** By class name, the kind of the short values in a record that are not plain words. */
  sorts: Record<string, ValueKind>;
  /** The recipe's Next control is not there, though the page has a pager. */
  hasOtherPager: boolean;
}
