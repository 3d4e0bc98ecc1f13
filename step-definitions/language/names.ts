import * as language from '@keelson/language';
import { namesFor } from '../support/names.js';

namesFor(['language'], () => language);
