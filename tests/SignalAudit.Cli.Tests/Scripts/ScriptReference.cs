using System.Reflection;
using System.Runtime.CompilerServices;
using SignalAudit.Scripting;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>Writes docs/script-api.md from the public members of the assemblies that a script can name.</summary>
internal static class ScriptReference
{
    private const BindingFlags Own =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private const string Opening = """
        # Script types

        Every member that a [script](scripts.md) can use, generated from the code. A type with `?` may be null.
        The static members of `Script` and `Finding` need no prefix.

        """;

    private static readonly Type[] OnlyForBuiltInRules =
    [
        typeof(Audit),
        typeof(IRule),
        typeof(IAnalysis),
        typeof(Options),
        typeof(RuleDescriptor),
        typeof(RuleOption),
        typeof(RuleOption<>),
    ];

    private static readonly string[] Unremarkable = ["Equals", "GetHashCode", "ToString", "CompareTo", "Deconstruct"];

    private static readonly Dictionary<string, string> Operators = new()
    {
        ["op_Addition"] = "+",
        ["op_Subtraction"] = "-",
        ["op_UnaryNegation"] = "-",
        ["op_Multiply"] = "*",
        ["op_Division"] = "/",
    };

    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(void)] = "void",
        [typeof(bool)] = "bool",
        [typeof(int)] = "int",
        [typeof(long)] = "long",
        [typeof(double)] = "double",
        [typeof(string)] = "string",
        [typeof(object)] = "object",
    };

    public static string Page()
    {
        var types = new[] { typeof(Plan), typeof(Script) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Except(OnlyForBuiltInRules)
            .OrderBy(type => type != typeof(Script))
            .ThenBy(type => type != typeof(Finding))
            .ThenBy(type => type.Name, StringComparer.Ordinal)
            .ToList();
        var extensions = types.SelectMany(type => type.GetMethods(Own)).Where(IsExtension).ToLookup(Receiver);
        var sections = types.Where(type => !type.IsEnum).Select(type => Section(type, extensions[type]));
        var choices = types
            .Where(type => type.IsEnum)
            .Select(type => $"| `{type.Name}` | {string.Join(", ", Enum.GetNames(type))} |\n");
        return $"{Opening}{string.Concat(sections)}\n## Enums\n\n| Type | Values |\n|---|---|\n{string.Concat(choices)}";
    }

    private static bool IsExtension(MethodInfo method) => method.IsDefined(typeof(ExtensionAttribute));

    private static Type Receiver(MethodInfo extension) => extension.GetParameters()[0].ParameterType;

    private static string Section(Type type, IEnumerable<MethodInfo> extensions)
    {
        var methods = type.GetMethods(Own).Where(method => !IsExtension(method)).Concat(extensions).Where(IsListed);
        List<string> lines =
        [
            .. Sorted(
                type.GetConstructors().Select(maker => (maker.Name, $"new {Name(type, null)}({Parameters(maker)})"))
            ),
            .. Sorted(type.GetProperties(Own).Select(property => (property.Name, Line(property)))),
            .. Sorted(type.GetFields(Own).Select(field => (field.Name, Line(field)))),
            .. Sorted(methods.Select(method => (method.Name, Line(method)))),
        ];
        var kind = type.BaseType == typeof(Element) ? ", an Element" : "";
        return lines.Count == 0
            ? ""
            : $"\n## {type.Name.Split('`')[0]}{kind}\n\n```csharp\n{string.Join('\n', lines)}\n```\n";
    }

    private static IEnumerable<string> Sorted(IEnumerable<(string Name, string Line)> members) =>
        members
            .OrderBy(member => member.Name, StringComparer.Ordinal)
            .ThenBy(member => member.Line, StringComparer.Ordinal)
            .Select(member => member.Line);

    private static bool IsListed(MethodInfo method) =>
        method.IsSpecialName
            ? Operators.ContainsKey(method.Name)
            : !method.Name.StartsWith('<') && !Unremarkable.Contains(method.Name);

    private static string Static(bool isStatic) => isStatic ? "static " : "";

    private static string Line(FieldInfo field) =>
        $"{Static(field.IsStatic)}{Name(field.FieldType, new NullabilityInfoContext().Create(field))} {field.Name}";

    private static string Line(PropertyInfo property) =>
        $"{Static(property.GetMethod.IsStatic)}{Name(property.PropertyType, new NullabilityInfoContext().Create(property))} {property.Name}";

    private static string Line(MethodInfo method)
    {
        var name = Operators.TryGetValue(method.Name, out var sign) ? $"operator {sign}" : method.Name;
        var generic = method.IsGenericMethod
            ? $"<{string.Join(", ", method.GetGenericArguments().Select(type => type.Name))}>"
            : "";
        var isStatic = method.IsStatic && !IsExtension(method) && sign is null;
        return $"{Static(isStatic)}{TypeOf(method.ReturnParameter)} {name}{generic}({Parameters(method)})";
    }

    private static string Parameters(MethodBase method)
    {
        var given = method.GetParameters().Skip(method is MethodInfo extension && IsExtension(extension) ? 1 : 0);
        return string.Join(", ", given.Select(Line));
    }

    private static string Line(ParameterInfo parameter)
    {
        var prefix = parameter.IsDefined(typeof(ParamArrayAttribute)) ? "params " : "";
        return $"{(parameter.IsOut ? "out " : prefix)}{TypeOf(parameter)} {parameter.Name}{(parameter.IsOptional ? " = …" : "")}";
    }

    private static string TypeOf(ParameterInfo parameter) =>
        Name(parameter.ParameterType, new NullabilityInfoContext().Create(parameter));

    private static string Name(Type type, NullabilityInfo nulls)
    {
        type = type.IsByRef ? type.GetElementType() : type;
        if (Nullable.GetUnderlyingType(type) is { } value)
        {
            return Name(value, null) + "?";
        }

        var mark = nulls?.ReadState == NullabilityState.Nullable && !type.IsGenericParameter ? "?" : "";
        if (type.IsArray)
        {
            return $"{Name(type.GetElementType(), nulls?.ElementType)}[]{mark}";
        }

        if (!type.IsGenericType)
        {
            return Keywords.GetValueOrDefault(type, type.Name) + mark;
        }

        var parts = type.GetGenericArguments()
            .Select((part, i) => Name(part, nulls?.GenericTypeArguments.ElementAtOrDefault(i)));
        var name = type.Name.Split('`')[0];
        return name == nameof(ValueTuple)
            ? $"({string.Join(", ", parts)})"
            : $"{name}<{string.Join(", ", parts)}>{mark}";
    }
}
