import mime from 'mime/lite';
import { parseUrl } from '../../core/urls';
import type { Task } from '../../model/run/types';
import { safeName } from '../encode/file-name';

export const MANIFEST = 'manifest.csv';

/** By path in lower case, the key of the download that stands there, or nothing if it is not one of ours. */
export type TakenPaths = Record<string, string>;

type Download = Pick<Task, 'key' | 'url' | 'file' | 'via'>;

const ENDING = /\.([a-z\d]{1,8})$/i;
const USUAL_ENDINGS: Record<string, string> = {
  'image/jpeg': 'jpg',
  'image/jpg': 'jpg',
  'image/x-icon': 'ico',
  'image/vnd.microsoft.icon': 'ico',
  'audio/mpeg': 'mp3',
  'application/vnd.ms-excel': 'xls',
  'application/vnd.ms-powerpoint': 'ppt',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': 'xlsx',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'docx',
  'application/vnd.openxmlformats-officedocument.presentationml.presentation': 'pptx',
};
// Servers send these for whatever they do not know, so the name's own ending says more.
const VAGUE_TYPE = /^(?:|text\/plain|\w+\/octet-stream|application\/(?:zip|xml))$/;
const SCRIPT_ENDING = /^(?:php|aspx?|ashx|jsp|cgi|do)$/;
// A double click would run these, so they are used only when the content type calls for them.
const PROGRAM_ENDING = /^(?:exe|com|scr|bat|cmd|msi|lnk|pif|hta|vb[se]|jse?|wsf|ps1|reg|url|desktop)$/;

function givenName({ url, file }: Download): string {
  if (file?.name) return file.name.replace(/^.*[\\/]/s, '');
  const last = /^https?:/.test(url) ? parseUrl(url)?.pathname.split('/').findLast(Boolean) : '';
  // Unlike decodeURIComponent, this takes a malformed escape.
  return new URLSearchParams(`n=${last?.replace(/[+&]/g, encodeURIComponent) ?? ''}`).get('n') ?? '';
}

function endingFor(type: string, given = ''): string {
  const isTelling = given && !SCRIPT_ENDING.test(given) && !PROGRAM_ENDING.test(given);
  const known = USUAL_ENDINGS[type] ?? mime.getExtension(type);
  if (isTelling && (!known || VAGUE_TYPE.test(type) || mime.getType(given) === type)) return given;
  return known ?? 'bin';
}

/** Gives each download a path of its own. The first to ask for a name has it, so rows must come in site order. */
export class FileNames {
  private readonly paths = new Map<string, string>();
  private readonly taken: Map<string, string>;

  constructor(taken: TakenPaths = {}) {
    this.taken = new Map([...Object.entries(taken), [MANIFEST, '']]);
  }

  known(key: string): string | undefined {
    return this.paths.get(key);
  }

  keyAt(path: string): string | undefined {
    return this.taken.get(path.toLowerCase());
  }

  /** `wanted` holds the folders and the name that a template gives. */
  assign(download: Download, wanted: string[] = []): string {
    const { key, file } = download;
    const type = file?.type?.toLowerCase() ?? '';
    const given = givenName(download);
    const ending = endingFor(type, ENDING.exec(given)?.[1]?.toLowerCase());
    // A button's file usually has the same name in every row.
    const own = safeName(
      download.via?.label ?? given.replace(ENDING, ''),
      type.startsWith('image/') ? 'picture' : 'file',
    );
    const name = wanted.at(-1) ?? '';
    const stem = safeName(name.toLowerCase().endsWith(`.${ending}`) ? name.replace(ENDING, '') : name, own);
    // A folder has no dot in its name, so that it cannot clash with a file.
    const folders = wanted.slice(0, -1).map((folder) => `${safeName(folder.replaceAll('.', ' '), 'other')}/`);
    // The suffix comes from the address, not a counter, so it stays the same when a resumed run adds a file.
    const paths = ['', `-${key.slice(-5)}`, `-${key}`].map((mark) => `${folders.join('')}${stem}${mark}.${ending}`);
    const path = paths.find((one) => (this.keyAt(one) ?? key) === key) ?? paths.at(-1)!;
    this.taken.set(path.toLowerCase(), key);
    this.paths.set(key, path);
    return path;
  }
}
