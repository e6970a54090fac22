import { useState } from 'preact/hooks';
import { loadLayout, saveLayout } from '../../utils/data/store/layouts';
import type { Layout } from '../../utils/model/run/layout';
import { useAction, useLoaded } from '../ui/hooks';

interface EditedLayout {
  /** Undefined while it loads. */
  layout?: Layout;
  error?: string;
  setLayout: (layout: Layout) => void;
}

/** A run's column edits. Each shows at once, and is stored meanwhile. */
export function useLayout(runId: number): EditedLayout {
  const stored = useLoaded(() => loadLayout(runId), [runId]);
  const [edited, setEdited] = useState<{ runId: number; layout: Layout }>();
  const saving = useAction();
  const loaded = stored.isLoading ? undefined : stored.value;
  return {
    layout: edited?.runId === runId ? edited.layout : loaded,
    error: stored.error ?? (saving.error && `Your change to the columns was not saved: ${saving.error}`),
    setLayout(layout) {
      setEdited({ runId, layout });
      saving.run(() => saveLayout(runId, layout))();
    },
  };
}
