using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SignalAudit.Scripting;

/// <summary>Finds the line that a script was on. The runtime's own look-up gives none for the guards that the compiler puts in.</summary>
internal static class ScriptLines
{
    public static (SourceFile File, SourceLocation? Location) Innermost(
        IEnumerable<StackTrace> traces,
        Assembly script,
        byte[] symbols,
        ScriptSource source
    )
    {
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. symbols]);
        var reader = provider.GetMetadataReader();
        foreach (var frame in traces.SelectMany(trace => trace.GetFrames()))
        {
            if (
                frame.GetMethod() is { Name: not ScriptImage.Guard } method
                && method.Module.Assembly == script
                && reader
                    .GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(method.MetadataToken))
                    .GetSequencePoints()
                    .Where(point => !point.IsHidden)
                    .ToList()
                    is [_, ..] points
            )
            {
                var point = points[Math.Max(0, points.FindLastIndex(point => point.Offset <= frame.GetILOffset()))];
                var file = source.Named(reader.GetString(reader.GetDocument(point.Document).Name));

                // The guards shift columns, so this is where the line's text starts.
                var indent = file.Text.Split('\n')
                    .ElementAtOrDefault(point.StartLine - 1)
                    ?.TakeWhile(char.IsWhiteSpace)
                    .Count()
                    ?? 0;
                return (file, new SourceLocation(point.StartLine, indent + 1, ""));
            }
        }

        return (source.Main, null);
    }
}
