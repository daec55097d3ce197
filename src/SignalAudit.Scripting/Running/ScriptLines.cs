using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SignalAudit.Scripting;

/// <summary>
/// Finds the line that a script was on. The runtime's own look-up gives none for the guards that the compiler puts in.
/// </summary>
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
            if (frame.GetMethod() is not { Name: not ScriptImage.Guard } method || method.Module.Assembly != script)
            {
                continue;
            }

            if (PointAt(frame.GetILOffset(), method, reader) is { } point)
            {
                var file = source.Named(reader.GetString(reader.GetDocument(point.Document).Name));
                return (file, StartOfLine(file, point.StartLine));
            }
        }

        return (source.Main, null);
    }

    private static SequencePoint? PointAt(int offset, MethodBase method, MetadataReader reader)
    {
        var lines = reader.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(method.MetadataToken));
        var points = lines.GetSequencePoints().Where(point => !point.IsHidden).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        return points[Math.Max(0, points.FindLastIndex(point => point.Offset <= offset))];
    }

    // The guards shift columns, so a fault points to where the line's text starts.
    private static SourceLocation StartOfLine(SourceFile file, int line)
    {
        var text = file.Text.Split('\n').ElementAtOrDefault(line - 1) ?? "";
        return new SourceLocation(line, text.TakeWhile(char.IsWhiteSpace).Count() + 1, "");
    }
}
