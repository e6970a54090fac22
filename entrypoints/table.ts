import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { serveSlices } from '../utils/ui/table-view/thread';

export default defineUnlistedScript(serveSlices);
