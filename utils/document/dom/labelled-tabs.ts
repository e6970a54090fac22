/** Tabs that need no script are a row of labels, and then as many blocks. */
export const labelledTabs = (root: ParentNode): [tab: Element, panel: Element][] =>
  [...root.querySelectorAll('[class*=tab i]')].flatMap((bar) => {
    if (!bar.firstElementChild?.matches('label, input')) return [];
    const panels = [...(bar.nextElementSibling?.children ?? [])];
    const labels = [...bar.children].filter((one) => one.localName !== 'input');
    const fits =
      labels.length === panels.length &&
      labels.every((one) => one.matches('label:not([role=tab], [data-toggle], [data-bs-toggle])'));
    return fits ? labels.map((label, i): [Element, Element] => [label, panels[i]!]) : [];
  });
