import type { Product } from './data';

const OUTLINES: Record<string, string> = {
  desk: 'M45 32h90v7h-5v35h-30V39H56v35h-6V39h-5z',
  stool: 'M70 30h40v8h-4l6 38h-6l-6-38H80l-6 38h-6l6-38h-4z',
  shelf: 'M62 14h5v16h46V14h5v64h-5v-6H67v6h-5zM67 35v14h46V35zM67 54v13h46V54z',
  lamp: 'M78 14h24l10 28H93v28h13v6H74v-6h13V42H68z',
  chair: 'M72 14h6v32h32v32h-6V53H78v25h-6z',
  tray: 'M48 42h7l6 12h58l6-12h7l-9 20H57z',
  chest: 'M55 36q35-20 70 0v8H55zM55 47h30v7h10v-7h30v27H55z',
  clock: 'M90 15a30 30 0 1 0 .1 0zM88 26h4v18h14v4H88z',
  bench: 'M42 46h96v8h-10v20h-7V54H59v20h-7V54H42z',
  frame: 'M64 14h52v62H64zM72 22v46h36V22z',
  table: 'M50 30h80v7H94v32h16v6H70v-6h16V37H50z',
};

const WOOD_COLOURS: Record<string, string> = {
  Oak: '#a97c3f',
  Ash: '#9c8b6e',
  Walnut: '#5b3a24',
  Cedar: '#a4552f',
  Birch: '#b89b62',
  Maple: '#b9793a',
  Cherry: '#7f2f24',
};

export const pictureOf = ({ id, kind, wood }: Product): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 180 90" width="360" height="180">
  <rect width="180" height="90" fill="hsl(${(id * 47) % 360} 35% 90%)"/>
  <path d="${OUTLINES[kind]}" fill="${WOOD_COLOURS[wood]}" fill-rule="evenodd"/></svg>`;
