export * from '@keelson/dotnet-config';
