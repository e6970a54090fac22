export const CONTROL = 'a, button, [role=button], [role=menuitem]';

const ACTION_WORDS =
  `edit quick.edit delete remove trash copy duplicate clone rename archive restore approve unapprove reject cancel
  select manage modify update reply share print export more menu actions? add(?:.to.\\w+)? bearbeiten löschen entfernen
  modifier supprimer editar eliminar borrar excluir modifica elimina изменить удалить 编辑 删除 編集 削除`
    .split(/\s+/)
    .join('|');
const ACTION_LABEL = new RegExp(`^(?:${ACTION_WORDS})$`, 'iu');
const VIEW_LABEL = /^(?:view|show|details?|preview|download)$/i;

/** Whether a control's label says that it does something to its record. */
export const isActionLabel = (label: string): boolean => ACTION_LABEL.test(label.trim());

/** Whether a control's label only says that it leads to its record. */
export const isViewLabel = (label: string): boolean => VIEW_LABEL.test(label.trim());

const lettersIn = (node: Node): number => node.textContent?.match(/[\p{L}\p{N}]/gu)?.length ?? 0;

/** The links and buttons that hold all of an element's words. Empty if it has other words too. */
export function soleControls(element: Element): Element[] {
  if (element.matches(CONTROL)) return [element];
  const controls = [...element.querySelectorAll(CONTROL)].filter((one) => !one.querySelector(CONTROL));
  const inControls = controls.reduce((count, control) => count + lettersIn(control), 0);
  return controls.length && inControls === lettersIn(element) ? controls : [];
}
