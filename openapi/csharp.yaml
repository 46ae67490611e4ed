# .NET Framework 4.8 is what Revit up to 2024 and Tekla Structures load.
generatorName: csharp
library: httpclient
additionalProperties:
  packageName: Anchorpick
  packageGuid: "{6E0B6C1A-52C3-4B0F-9D57-0A3C1F7E2D48}"
  targetFramework: net48
  supportsRetry: false
globalProperties:
  apiTests: false
  modelTests: false
