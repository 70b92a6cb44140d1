using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Kerbside.Tests.Architecture;

/// <summary>What a compiled assembly uses of others, read from its metadata.</summary>
internal static class References
{
    /// <summary>Every type by its full name, and every member of one as <c>TYPE.MEMBER</c>.</summary>
    public static SortedSet<string> Of(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        MetadataReader metadata = image.GetMetadataReader();
        SortedSet<string> names = [.. metadata.TypeReferences.Select(type => NameOf(metadata, type))];
        foreach (MemberReference member in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (member.Parent.Kind == HandleKind.TypeReference)
                names.Add($"{NameOf(metadata, (TypeReferenceHandle)member.Parent)}.{metadata.GetString(member.Name)}");
        }

        return names;
    }

    private static string NameOf(MetadataReader metadata, TypeReferenceHandle handle)
    {
        TypeReference type = metadata.GetTypeReference(handle);
        string scope = metadata.GetString(type.Namespace);
        if (type.ResolutionScope.Kind == HandleKind.TypeReference)
            scope = NameOf(metadata, (TypeReferenceHandle)type.ResolutionScope);
        return $"{scope}.{metadata.GetString(type.Name)}";
    }
}
