import { layout } from './layout';

const KINDS = `<table><caption>Kinds of wood</caption>
  <thead><tr><th rowspan="2">Group<th rowspan="2">Wood<th colspan="2">Weight in kg/m³<tr><th>Fresh<th>Dry</thead>
  <tr><th rowspan="2">Hardwood<td>Oak<td>1000<td>720
  <tr><td>Ash<td>860<td>680
  <tr><th>Softwood<td>Pine<td>800<td>510</table>`;

const BOARDS = `<h2>Boards</h2><table><tr><th>Length<th>Width<th>Price
  <tr><td>2 m<td>15 cm<td>$14<tr><td>3 m<td>15 cm<td>$20<tr><td>3 m<td>20 cm<td>$27<tr><td>4 m<td>20 cm<td>$35</table>`;

const DELIVERY = `<details><summary>Delivery</summary>
  <table><tr><th>Distance<th>Price<tr><td>Up to 50 km<td>$9</table></details>`;

/** A page with several tables, one of them in a closed section. */
export const timberGuide = (): string => layout('Timber guide', KINDS + BOARDS + DELIVERY);
