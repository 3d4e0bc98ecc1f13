export * from '@keelson/files';
