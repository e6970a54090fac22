const LOADING_WORDS =
  /^(?:(?:loading|please wait|chargement|cargando|carregando|caricamento|laden|lädt|wird geladen|загрузка|加载中|正在加载|読み込み中|로딩 ?중)(?: \p{L}+){0,2}[\s.…]*)+$/iu;
// Dots, dashes and question marks, perhaps with a unit: "…", "--:--", "$ –.–".
const FILLER = /^[\p{Sc}\s]*[.…⋯·•?_\p{Pd}−⏳⌛][.…⋯·•?_\p{Pd}−⏳⌛\p{Sc}\s:,%°/]*$/u;
const PENDING_WORDS = /^(?:n\/a|pending|(?:connect|wait|fetch|updat|calculat|check)ing(?: \p{L}+){0,2})[\s.…]*$/iu;
const MAX_PLACEHOLDER_LENGTH = 60;

export const isLoadingText = (text: string): boolean => LOADING_WORDS.test(text);

/** Whether a text may stand where a value is still to come. It may also mean that there is none. */
export const isPlaceholder = (value: unknown): boolean =>
  typeof value === 'string' &&
  value.length <= MAX_PLACEHOLDER_LENGTH &&
  (FILLER.test(value) || PENDING_WORDS.test(value) || isLoadingText(value));
