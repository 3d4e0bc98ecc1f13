export * from '@keelson/types';
