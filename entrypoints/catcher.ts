import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { catchFiles } from '../utils/page/hook/catcher';

export default defineUnlistedScript(catchFiles);
