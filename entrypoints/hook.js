"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
var define_unlisted_script_1 = require("wxt/utils/define-unlisted-script");
var hook_1 = require("../utils/page/hook");
exports.default = (0, define_unlisted_script_1.defineUnlistedScript)(hook_1.installHook);
