using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace SignalAudit.Reports.Html;

/// <summary>
/// The report for a browser: one file, which needs no network. The markup is in the .razor files, as fragments and not as
/// components, because a component's parameters must be public and the report's model is not.
/// </summary>
internal static class HtmlReport
{
    public static void Write(Report report, Stream stream) => Write(report, stream, HtmlLimits.Usual);

    public static void Write(Report report, Stream stream, HtmlLimits limits) =>
        Render(Document.Of(report, limits), stream);

    public static void Write(PlanDiff diff, Stream stream) => Render(DiffPage.Of(diff, HtmlLimits.Usual), stream);

    private static void Render(RenderFragment page, Stream stream)
    {
        using var services = new ServiceCollection()
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(Root.Content)] = page }
        );
        renderer
            .Dispatcher.InvokeAsync(async () =>
                (await renderer.RenderComponentAsync<Root>(parameters)).WriteHtmlTo(writer)
            )
            .GetAwaiter()
            .GetResult();
        writer.Write('\n');
    }

    internal sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }
}
