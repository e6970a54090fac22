import type { Entry } from '../../../model/table/table';
import { XML_HEAD, xmlText } from '../../encode/xml';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const SHEET_SCHEMA = `${SCHEMAS}/spreadsheetml/2006/main`;

/** Places in the list of cell formats below. */
export const STYLE = { header: 1, quoted: 2, date: 3, time: 4, utc: 5 };

const FIRST_FORMAT = 164;
const DATE_FORMATS = ['yyyy\\-mm\\-dd', 'yyyy\\-mm\\-dd\\ hh:mm:ss', 'yyyy\\-mm\\-dd\\ hh:mm:ss&quot; UTC&quot;'];

const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

// Excel refuses a workbook with many more.
const MAX_FORMATS = 200;

/** The number formats of a workbook, which grow as its cells ask for them. */
export class NumberFormats {
  readonly codes = [...DATE_FORMATS];

  /** Undefined once there is no room for another. */
  styleOf(format: string): number | undefined {
    const code = xmlText(format);
    if (!this.codes.includes(code) && this.codes.length < MAX_FORMATS) this.codes.push(code);
    const index = this.codes.indexOf(code);
    return index < 0 ? undefined : STYLE.date + index;
  }
}

const styles = ({ codes }: NumberFormats): string => `<styleSheet xmlns="${SHEET_SCHEMA}">
<numFmts count="${codes.length}">${codes.map((code, i) => `<numFmt numFmtId="${FIRST_FORMAT + i}" formatCode="${code}"/>`).join('')}</numFmts>
<fonts count="2">${font('')}${font('<b/>')}</fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>
<cellXfs count="${STYLE.date + codes.length}"><xf numFmtId="0" fontId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" xfId="0" applyFont="1" quotePrefix="1"/><xf numFmtId="0" fontId="0" xfId="0" quotePrefix="1"/>
${codes.map((_, i) => `<xf numFmtId="${FIRST_FORMAT + i}" fontId="0" xfId="0" applyNumberFormat="1"/>`).join('')}</cellXfs>
</styleSheet>`;

function relations(links: [type: string, target: string][]): string {
  const each = links.map(
    ([type, to], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${to}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

export const sheetPath = (number: number): string => `worksheets/sheet${number}.xml`;

const MAX_NAME_LENGTH = 31;

/** Gives names that Excel accepts for sheets, and tells apart. */
export function sheetNamer(): (name: string) => string {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  return (wanted) => {
    const plain = wanted.replace(/[\\/?*[\]:\p{Cc}]|_(?=x[\da-f]{4}_)/giu, ' ');
    for (let n = 1; ; n++) {
      const number = n > 1 ? ` ${n}` : '';
      const cut = plain.slice(0, MAX_NAME_LENGTH - number.length).replace(/^[\s']+|[\s'\p{Cs}]+$/gu, '');
      const name = (cut || 'Table') + number;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
}

/** All that a workbook needs beside its sheets. */
export function workbookParts(sheetNames: string[], formats: NumberFormats): Entry[] {
  const numbers = sheetNames.map((_, i) => i + 1);
  const typed = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${SHEET_TYPE}.${type}+xml"/>`;
  const sheet = (n: number): string => `<sheet name="${xmlText(sheetNames[n - 1]!)}" sheetId="${n}" r:id="rId${n}"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${typed('workbook.xml', 'sheet.main')}${typed('styles.xml', 'styles')}
${numbers.map((n) => typed(sheetPath(n), 'worksheet')).join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${SHEET_SCHEMA}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>
<sheets>${numbers.map(sheet).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...numbers.map((n): [string, string] => ['worksheet', sheetPath(n)]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': styles(formats),
  };
  return Object.entries(parts).map(([path, xml]) => ({ path, content: [XML_HEAD + xml] }));
}
