import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { servePointer } from '../utils/page/pointing/serve';

// Apart from the content script that reads, so that a run's pages do not have to load it.
export default defineUnlistedScript(servePointer);
