// Carries what style sheets do from rendered pages over to parsed ones, which have none.
import { hash } from '../../core/hash';
import { noteAppearance, type Appearance, type Appearances } from '../../model/reading/appearance';
import { appearanceOf, assumeAppearance, holdsTwoDigits, isRemovedByMarkup } from '../dom/visibility';

/** The elements that have the same tags and class names all the way down from their records. */
interface Place {
  /** The last step alone, or with its parent if it has no class. */
  kind: string;
  path: string;
  step: string;
  elements: Element[];
  children: Map<string, Place>;
}

// Comparing the two forms of a page finds what these samples miss.
const SAMPLES_PER_PLACE = 40;
const MAX_ENTRIES = 2000;

function stepOf(element: Element): string {
  const tag = element.localName;
  // The classes of a page's body often name the page.
  if (tag === 'html' || tag === 'body') return tag;
  const names = element.getAttribute('class')?.replace(/\d+/g, '').trim();
  const column = tag === 'td' ? (element as HTMLTableCellElement).cellIndex : '';
  return `${tag}${column}${names ? `.${names}` : ''}${element.getAttribute('aria-hidden') === 'true' ? '!' : ''}`;
}

function placesIn(roots: Element[], enters: (element: Element) => boolean): Place[] {
  const places: Place[] = [];
  const visit = (element: Element, parent: Place): void => {
    if (isRemovedByMarkup(element)) return;
    const step = stepOf(element);
    let place = parent.children.get(step);
    if (!place) {
      const kind = hash(step.includes('.') ? step : `${parent.step}>${step}`);
      place = { kind, path: hash(`${parent.path}/${step}`), step, elements: [], children: new Map() };
      parent.children.set(step, place);
      places.push(place);
    }
    place.elements.push(element);
    if (!element.firstElementChild || !enters(element)) return;
    for (let child: Element | null = element.firstElementChild; child; child = child.nextElementSibling)
      visit(child, place);
  };
  const top: Place = { kind: '', path: '', step: '', elements: [], children: new Map() };
  for (const root of roots) visit(root, top);
  return places;
}

/** An empty element is never concealed, and only two digits are raised, so the others of their kind say nothing. */
function tellingAppearances(elements: Element[]): Appearance[] {
  const seen = elements.slice(0, SAMPLES_PER_PLACE).map((element) => ({ element, appearance: appearanceOf(element) }));
  const hasRaised = seen.some(({ appearance }) => appearance === 'raised');
  const tells = (element: Element): boolean =>
    hasRaised ? holdsTwoDigits(element) : Boolean(element.firstElementChild ?? element.textContent.trim());
  return seen.flatMap(({ element, appearance }) => (appearance !== 'shown' || tells(element) ? appearance : []));
}

/** Adds what a rendered page shows about the elements under `roots`. */
export function learnAppearances(roots: Element[], known: Appearances | undefined): Appearances | undefined {
  const learned = { ...known };
  if (Object.keys(learned).length > MAX_ENTRIES) return known;
  // A folded cell is read, and so is what is inside it.
  const enters = (element: Element): boolean =>
    element.localName === 'td' || /shown|raised/.test(appearanceOf(element));
  const seen = placesIn(roots, enters).map((place) => ({ place, appearances: tellingAppearances(place.elements) }));
  const unusual = seen.filter(({ appearances }) => appearances.some((appearance) => appearance !== 'shown'));
  const kinds = new Set([...Object.keys(learned), ...unusual.map(({ place }) => place.kind)]);
  for (const { place, appearances } of seen.filter(({ place }) => kinds.has(place.kind))) {
    for (const appearance of new Set(appearances)) {
      noteAppearance(learned, place.kind, appearance);
      noteAppearance(learned, place.path, appearance);
    }
  }
  return kinds.size ? learned : undefined;
}

/**
 * Makes the elements of a parsed page appear as their like did. Returns a mark for each assumption, so that a page is
 * rendered until a comparison has borne it out.
 */
export function applyAppearances(roots: Element[], known: Appearances | undefined): string[] {
  if (!known) return [];
  return placesIn(roots, () => true).flatMap(({ kind, path, elements }) => {
    const appearance = known[path] ?? known[kind];
    if (!appearance) return [];
    if (appearance !== 'mixed') for (const element of elements) assumeAppearance(element, appearance);
    return `${appearance} ${path}`;
  });
}
