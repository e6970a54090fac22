"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
var define_background_1 = require("wxt/utils/define-background");
exports.default = (0, define_background_1.defineBackground)(function () { });
