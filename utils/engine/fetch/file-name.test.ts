import { expect, it } from 'vitest';
import { suggestedName } from './file-name';

it.each([
  [`filename="${Buffer.from('Größe 表.pdf').toString('latin1')}"`, 'Größe 表.pdf'],
  ['filename="Größe.pdf"', 'Größe.pdf'],
  ['filename=Gr%C3%B6%C3%9Fe+1.pdf', 'Größe+1.pdf'],
  ['filename="100%.pdf"', '100%.pdf'],
  ['filename="=?UTF-8?B?R3LDtg==?= =?iso-8859-1?Q?=DFe_1.pdf?="', 'Größe 1.pdf'],
  [`filename=plain.pdf; filename*=iso-8859-1''Gr%F6%DFe.pdf`, 'Größe.pdf'],
  [`filename*=UTF-8'de'Gr%C3%B6%C3%9Fe.pdf; filename=plain.pdf`, 'Größe.pdf'],
  [`filename*=nonsense''a.pdf; filename="a;\\"b\\".pdf"`, 'a;"b".pdf'],
  ['size=4', undefined],
])('%s names %s', (parameters, name) => expect(suggestedName(`attachment; ${parameters}`)).toBe(name));
