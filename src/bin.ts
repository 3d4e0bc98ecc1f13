#!/usr/bin/env node
import { run } from '@keelson/cli';

process.exitCode = await run(process.argv.slice(2));
