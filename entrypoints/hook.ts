import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { installHook } from '../utils/page/hook';

export default defineUnlistedScript(installHook);
