import type { JSX } from 'preact';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { changeField } from '../../utils/ui/builder/columns';
import { namingColumns } from '../../utils/ui/builder/file-columns';
import { Choice } from '../ui/choice';
import { TextField } from '../ui/text-field';
import type { PageTools } from './page-tools';

/** What the files of a column are called. */
export function FileNaming({ column, tools }: { column: ColumnView; tools: PageTools }): JSX.Element {
  const { editable: page, columns, edit } = tools;
  const template = column.field.name ?? '';
  const set = (name: string): void => edit(() => changeField(page, column.name, { name: name.trim() }));
  const options = namingColumns(columns).map(({ name }): [string, string] => [name, name]);
  return (
    <>
      <TextField label="Name each file" value={template} placeholder="Automatic" onCommit={set} />
      <Choice
        label="Add a column to the name"
        value=""
        options={[['', 'Choose…'], ...options]}
        onChange={(name) => name && set(`${template} {${name}}`)}
      />
    </>
  );
}
