#!/usr/bin/env node
// This folder is CommonJS because Node starts that sooner than an ES module.
require('../dist/cli.cjs');
