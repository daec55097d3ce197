using SignalAudit.Scripting;

namespace SignalAudit.Library;

/// <summary>Settings that give scripts completion in VS Code, whose C# extension serves them only through OmniSharp.</summary>
internal static class EditorFiles
{
    private const string Scope = ".vscode/signalaudit.rsp";

    public static IEnumerable<(string Name, string Text)> All =>
        [
            (".vscode/extensions.json", """{"recommendations": ["ms-dotnettools.csharp"]}""" + "\n"),
            (".vscode/settings.json", """{"dotnet.server.useOmnisharp": true}""" + "\n"),
            (Scope, string.Concat(ScopeLines.Select(line => line + "\n"))),
            ("omnisharp.json", OmniSharp),
        ];

    private static IEnumerable<string> ScopeLines =>
        [
            "# These paths are of one machine's copy of the tool. To renew them, delete this file and run signalaudit init.",
            .. ScriptScope.Libraries.Select(file => $"/r:\"{file}\""),
            .. ScriptScope.Imports.Select(name => $"/u:{name}"),
        ];

    // OmniSharp heeds the framework only where package references are on.
    private static string OmniSharp =>
        $$"""
            {
              "script": {
                "enabled": true,
                "enableScriptNuGetReferences": true,
                "defaultTargetFramework": "net{{Environment.Version.ToString(2)}}",
                "rspFilePath": "{{Scope}}"
              }
            }

            """;
}
